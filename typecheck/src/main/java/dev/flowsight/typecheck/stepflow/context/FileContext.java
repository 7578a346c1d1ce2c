package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.fixes.DocsSpellingFixes;
import dev.flowsight.typecheck.stepflow.fixes.SyntaxMigration;
import dev.flowsight.typecheck.stepflow.keys.StepflowKeys;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import java.util.Optional;

/** What all the flows of one file share: the outer one, and those written inside its steps. */
public record FileContext(
    Lowering lower,
    Grammar grammar,
    StepflowKeys keys,
    MappingEdits edits,
    ComponentIndex components) {
  /** {@code firstConfigError} gives the line of a config's first error, or 0. */
  public static FileContext of(Lowering lower, Derivation<Integer> firstConfigError) {
    FlowConfigs configs = new FlowConfigs(lower, firstConfigError);
    Node flow = lower.root();
    Generation generation = Generation.writtenIn(flow).orElse(null);
    if (generation == null) {
      boolean old = configs.forRuns() != null && configs.forRuns().isOld();
      generation =
          old || Generation.beforeNew(flow) == Generation.EARLY
              ? Generation.beforeNew(flow)
              : Generation.NEW;
    }
    Grammar grammar = new Grammar(generation, lower.asDocumented());
    return new FileContext(
        lower,
        grammar,
        StepflowKeys.of(grammar),
        new MappingEdits(lower.document()),
        new ComponentIndex(lower, grammar, configs));
  }

  /** The keys that upstream reads, whatever the mode. */
  public StepflowKeys upstreamKeys() {
    return StepflowKeys.of(new Grammar(grammar.generation(), false));
  }

  public DocsSpellingFixes docsFixes() {
    return new DocsSpellingFixes(edits, grammar);
  }

  public SyntaxMigration migration() {
    return new SyntaxMigration(edits);
  }

  public void add(Finding finding, Optional<Fix> fix) {
    lower.add(fix.isPresent() ? finding.withFix(fix.get()) : finding);
  }
}
