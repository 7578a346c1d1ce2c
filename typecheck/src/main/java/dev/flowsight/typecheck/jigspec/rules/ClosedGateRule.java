package dev.flowsight.typecheck.jigspec.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Set;

/** A {@code when} that names no file, or waits for a value that the file never holds. */
public final class ClosedGateRule {
  private ClosedGateRule() {}

  public static void checkFile(Lowering lower, Scalar file) {
    if (!file.isNull() && !file.text().isEmpty() && !JigSpecTemplates.occurIn(file)) {
      lower.add(
          Finding.warning(
                  Code.INVALID_VALUE,
                  file.textSpan(),
                  "\"file\" takes a template that names a file of another step")
              .withHelp("for example {{ gate['approved.txt'] }}"));
    }
  }

  /** {@code options} is all that the file can hold. */
  public static void checkValue(Lowering lower, Scalar value, Set<String> options) {
    if (!value.isNull()
        && !options.contains(String.valueOf(PlainValues.scalar(value)).strip())
        && !options.contains(value.text().strip())) {
      lower.add(
          Finding.warning(
                  Code.INVALID_VALUE,
                  value.textSpan(),
                  "the file never holds "
                      + Spelling.quote(value.text())
                      + ", so this step never runs")
              .suggesting(value.text(), options));
    }
  }
}
