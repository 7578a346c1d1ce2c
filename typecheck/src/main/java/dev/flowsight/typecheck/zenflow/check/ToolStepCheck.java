package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.context.KnownTools;
import dev.flowsight.typecheck.zenflow.context.StepScopes;
import dev.flowsight.typecheck.zenflow.expressions.CelFieldCheck;
import dev.flowsight.typecheck.zenflow.expressions.CelScope;
import dev.flowsight.typecheck.zenflow.rules.IneffectiveKeyRule;
import dev.flowsight.typecheck.zenflow.rules.UnknownToolRule;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A step's {@code tool} and {@code toolInput}. */
final class ToolStepCheck {
  private ToolStepCheck() {}

  static void check(Lowering lower, CelScope cel) {
    ZenflowStep step = cel.step();
    if (step.toolKey().valueOrBlank() instanceof Scalar tool
        && (!tool.text().isEmpty() || tool.isAbsent())) {
      UnknownToolRule.check(lower, tool, ", so the step fails unless a program registers it");
      checkModelKeys(lower, cel);
    }
    Optional<Entry> input = step.toolInputKey().written();
    if (input.isEmpty()) {
      return;
    }
    Node arguments = input.get().value();
    Set<Node> computed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Entry argument : arguments.entries()) {
      if (argument.value() instanceof Scalar text
          && text.text().startsWith("$")
          && !text.text().startsWith("$$")) {
        CelFieldCheck.checkToolInput(lower, cel, text, arguments);
        computed.add(text);
      }
    }
    // Tools read their own arguments, and a program that embeds zenflow may have other tools.
    Decoding lenient =
        new Decoding() {
          @Override
          public Severity faults() {
            return Severity.WARNING;
          }

          @Override
          public @Nullable Severity repeatedKey(Type mapping) {
            return null;
          }
        };
    new StructureCheck(lower, lenient, (value, expected, owner) -> computed.contains(value))
        .check(arguments, KnownTools.inputOf(step.tool()), input.get().nameSpan());
  }

  /** The loader refuses the keys of a prompt on a tool step, but does not look into loops. */
  private static void checkModelKeys(Lowering lower, CelScope cel) {
    SectionKey files = cel.step().contextFilesKey();
    SectionKey model = cel.step().modelKey();
    for (SectionKey key : List.of(files, model)) {
      boolean filled =
          key.value() instanceof Sequence list ? !list.items().isEmpty() : !key.text().isEmpty();
      if (filled && cel.scope().equals(StepScopes.TOP)) {
        lower.add(
            Finding.error(
                    Code.CONFLICTING_KEYS,
                    key.nameSpan(),
                    Spelling.quote(key.name()) + " cannot go with \"tool\"")
                .withHelp("a tool step calls no model; remove this key"));
      } else {
        IneffectiveKeyRule.check(lower, Severity.WARNING, "on a tool step", key);
      }
    }
  }
}
