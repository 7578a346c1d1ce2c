package dev.flowsight.typecheck.recognition;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The lists of a broken file that have no key above them. The recovered tree has no place for them,
 * and after a lost {@code steps:} line they hold all that tells the language.
 */
public final class StrayLists {
  /** The one key that all the languages have. */
  static final String KEY = "steps";

  private static final int MOST_ERRORS = 3;
  private static final int MOST_LINES = 200;

  private StrayLists() {}

  /** Each as a document of its own, under the key {@code steps}. */
  public static List<Node> in(Document document) {
    List<SyntaxError> errors = document.errors();
    if (errors.isEmpty()) {
      return List.of();
    }
    Lines lines = new Lines(document.text());
    Set<Integer> starts = new TreeSet<>(Set.of(lines.lineOf(document.root().span().start())));
    for (SyntaxError error : errors.subList(0, Math.min(errors.size(), MOST_ERRORS))) {
      starts.add(lines.lineOf(error.span().start()));
    }
    List<Node> lists = new ArrayList<>();
    for (int start : starts) {
      String rest = document.text().substring(lines.span(start).start());
      if (lines.span(start).of(document.text()).stripLeading().startsWith("- ")) {
        lists.add(Yaml.parse(KEY + ":\n" + block(rest)).root());
      }
    }
    return lists;
  }

  /** The first line, and those after it that are indented at least as far. */
  private static String block(String text) {
    String indent = text.substring(0, text.indexOf('-'));
    return String.join(
        "\n",
        text.lines()
            .limit(MOST_LINES)
            .takeWhile(line -> line.isBlank() || line.startsWith(indent))
            .toList());
  }
}
