package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.cel.CelParser;
import dev.flowsight.parser.cel.ParsedCel;
import dev.flowsight.typecheck.cel.CelLibrary;
import dev.flowsight.typecheck.zenflow.values.CelVariables;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Parses {@code steps.unit-tests.status} as its author meant it. CEL reads a subtraction there, and
 * to follow that would turn one fault into several.
 */
final class HyphenatedNames {
  private final Map<Integer, String> names = new HashMap<>();
  private final String text;
  private ParsedCel parsed;

  HyphenatedNames(String text) {
    this.text = text;
    parsed = CelParser.parse(text);
    if (text.indexOf('-') < 0) {
      return;
    }
    // Each round can uncover more, since "a.b-c.d-e" has no selection of "d" at first.
    for (int round = 0; round < 4; round++) {
      char[] joined = parsed.text().toCharArray();
      int before = names.size();
      find(parsed.root(), joined, new HashSet<>(CelVariables.NAMES));
      if (names.size() == before) {
        return;
      }
      parsed = CelParser.parse(new String(joined));
    }
  }

  ParsedCel parsed() {
    return parsed;
  }

  /** The field as it is written, hyphens and all. */
  String nameOf(Cel.Select select) {
    return names.getOrDefault(select.fieldSpan().start(), select.field());
  }

  private void find(Cel node, char[] joined, Set<String> variables) {
    if (node instanceof Cel.Call call
        && CelLibrary.isComprehension(call)
        && call.arguments().get(0) instanceof Cel.Name bound) {
      variables.add(bound.name());
    }
    if (node instanceof Cel.Select select
        && !select.field().isEmpty()
        && text.startsWith("-", select.fieldSpan().end())) {
      int hyphen = select.fieldSpan().end();
      int end = hyphen;
      while (end < text.length()
          && (text.charAt(end) == '-' || PromptText.isNamePart(text.charAt(end), false))) {
        end++;
      }
      String rest = text.substring(hyphen + 1, end);
      boolean ofSteps = select.target() instanceof Cel.Name name && name.name().equals("steps");
      boolean subtraction =
          rest.isEmpty()
              || !Character.isLetter(rest.charAt(0))
              || variables.contains(rest.split("-", 2)[0])
              || text.startsWith("(", end);
      if (ofSteps || !subtraction) {
        names.put(select.fieldSpan().start(), text.substring(select.fieldSpan().start(), end));
        Arrays.fill(joined, hyphen, end, '_');
      }
    }
    for (Cel child : node.children()) {
      find(child, joined, variables);
    }
  }
}
