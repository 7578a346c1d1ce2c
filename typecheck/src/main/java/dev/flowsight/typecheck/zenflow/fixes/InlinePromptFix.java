package dev.flowsight.typecheck.zenflow.fixes;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.TextLines;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.zenflow.values.PromptText;

/** Writes the text of an {@code @file} in place of its path. */
public final class InlinePromptFix {
  private InlinePromptFix() {}

  /** {@code step} is the mapping that holds {@code old}. */
  public static Fix of(String file, String content, Scalar old, Node step) {
    return Fix.replace(
        "Copy the file's text here", old.span(), asYaml(file, content, old, step), true);
  }

  /** A block where that is sure to read back the same, else one quoted line. */
  private static String asYaml(String file, String content, Scalar old, Node step) {

    int end = old.span().end();
    boolean block =
        step instanceof Mapping mapping
            && !mapping.flow()
            && TextLines.end(file, end) == end
            && content.equals(content.strip() + "\n")
            && content.equals(PromptText.sanitized(content));
    if (!block) {
      return Json.compact(content);
    }
    int start = StructureCheck.head(step).start();
    String indent = "\n" + TextLines.indent(file, start) + "  ";
    StringBuilder text = new StringBuilder("|");
    for (String line : content.strip().split("\n", -1)) {
      text.append(line.isEmpty() ? "\n" : indent + line);
    }
    return text.toString();
  }
}
