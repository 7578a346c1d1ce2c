package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.QueryHost;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.ServedFlows;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The line of a config's first error, for a flow that uses it; 0 if it has none. That the config is
 * of an older release does not count, since its routes can be followed all the same.
 */
enum FirstConfigError implements Derivation<Integer>, QueryHost {
  FOR_OLD_FLOW,
  FOR_ANY_FLOW;

  static FirstConfigError of(Node flow) {
    return Generation.writtenIn(flow).orElse(Generation.NEW) == Generation.NEW
        ? FOR_ANY_FLOW
        : FOR_OLD_FLOW;
  }

  @Override
  public Integer derive(Path file, String text) {
    Lowering lower = new Lowering(file, Yaml.parse(text), false, this, UnitCache.EMPTY, -1);
    StepflowConfigCheck.checkFileFor(lower, new ServedFlows(this == FOR_OLD_FLOW, false, Set.of()));
    int first = Integer.MAX_VALUE;
    for (Finding finding : lower.finish().findings()) {
      if (finding.severity() == Severity.ERROR && !finding.is(Code.OLD_SYNTAX)) {
        first = Math.min(first, finding.span().start());
      }
    }
    return first == Integer.MAX_VALUE ? 0 : new Lines(text).lineOf(first) + 1;
  }

  @Override
  public @Nullable Object answer(Query query) {
    throw new IllegalStateException("a config is checked without reading other files");
  }

  @Override
  public void checkCancelled() {}
}
