package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.util.List;

/** A code step without {@code outputs}, or with its list under {@code output}. */
public final class UndeclaredCodeOutputsRule {
  private UndeclaredCodeOutputsRule() {}

  public static void check(Lowering lower, JigSpecStep step) {
    Node outputs = step.code().outputs();
    boolean absent = outputs == null || (outputs instanceof Scalar scalar && scalar.isNull());
    if (absent
        && !step.node().broken()
        && step.code().outputsInSingular() == null
        && !hasMisspeltOutputs(step)) {
      lower.add(
          Finding.warning(
                  Code.MISSING_KEY,
                  StructureCheck.head(step.node()),
                  "the key \"outputs\" is missing")
              .withHelp(
                  "the docs call it required; without it, reads of this step are not checked"));
    }
  }

  public static void reportSingular(Lowering lower, Entry output) {
    lower.add(
        Finding.error(
                Code.TYPE_MISMATCH, output.nameSpan(), "\"output\" takes one name, and not a list")
            .suggesting(Spelling.Guess.meant("outputs")));
  }

  private static boolean hasMisspeltOutputs(JigSpecStep step) {
    for (Entry entry : step.unknownEntries()) {
      if (Spelling.closest(entry.name(), List.of("outputs")).isPresent()) {
        return true;
      }
    }
    return false;
  }
}
