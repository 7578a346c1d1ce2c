package dev.flowsight.typecheck.companions;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.regex.Pattern;

/** Tells a template, which a script fills in before any engine reads it. */
final class Placeholders {
  private static final String VARIABLE = "\\$(?:\\{\\w[^}]*}|[A-Z_][A-Z0-9_]+\\b)";

  /** A value of one word. A sentence or a shell command may hold a variable and mean it. */
  private static final Pattern VALUE = Pattern.compile("\\S*" + VARIABLE + "\\S*");

  private Placeholders() {}

  static boolean areIn(Document document) {
    String text = document.text();
    return (text.contains("$") || text.contains("{{")) && areIn(document.root(), text);
  }

  private static boolean areIn(Node node, String text) {
    if (node instanceof Scalar scalar) {
      return scalar.text().length() < 200 && VALUE.matcher(scalar.text()).matches();
    }
    if (text.startsWith("{{", node.span().start())) {
      return true;
    }
    for (Entry entry : node.entries()) {
      if (areIn(entry.key(), text) || areIn(entry.value(), text)) {
        return true;
      }
    }
    for (Node item : node.items()) {
      if (areIn(item, text)) {
        return true;
      }
    }
    return false;
  }
}
