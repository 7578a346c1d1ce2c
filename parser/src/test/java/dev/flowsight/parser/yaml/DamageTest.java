package dev.flowsight.parser.yaml;

import static dev.flowsight.parser.yaml.Trees.show;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.text.Span;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Seeded properties: whatever the text, there is a tree, and its places are in the text. */
class DamageTest {
  private static final String SAMPLE =
      """
      # 😀
      name: "a \\"quoted\\" \\u00e9
        name"
      base: &base {x: 1, y: [2, 'it''s']}
      steps:
        - id: one
          <<: *base
          input: !expr $.a["b"]
          prompt: |
            first: line
              # deeper

          ? explicit
          : key
        - - nested
          - >-
            folded
            text
      flush:
      - {
          "json": true
        }
      """;

  private static final List<String> PIECES =
      List.of(
          "\"", "'", "[", "]", "{", "}", ":", ": ", "- ", "-", "\n", "\r", "\t", " ", "\n  ", "&a ",
          "*a", "!", "|", ">", " #", "? ", "\\", "\n---\n", "%", "😀", "\0", ",", "\u00A0",
          "\uFEFF", "a", "k:\n");

  @Test
  void recoveryReadsValidTextAsTheParserDoes() {
    SyntaxErrors faults = new SyntaxErrors(SAMPLE);
    Node recovered = Recovery.documents(SAMPLE, new Anchors(), faults).get(0);
    assertEquals(List.of(), faults.errors());
    assertEquals(show(Yaml.parse(SAMPLE).root()), show(recovered));
  }

  @Test
  void cutAnywhere() {
    for (int i = 0; i <= SAMPLE.length(); i++) {
      check(SAMPLE.substring(0, i));
      check(SAMPLE.substring(i));
    }
  }

  @Test
  void damagedAnywhere() {
    Random random = new Random(1);
    for (int trial = 0; trial < 6000; trial++) {
      StringBuilder text = new StringBuilder(trial % 3 == 0 ? SAMPLE : "");
      for (int edits = random.nextInt(12); edits >= 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(2), PIECES.get(random.nextInt(PIECES.size())));
      }
      check(text.toString());
    }
  }

  @Test
  void readingOnlyTheEditedEntryGivesTheSameDocument() {
    Random random = new Random(2);
    String plain =
        SAMPLE.replace("*base", "none") + "last:\n  kept: |+\n    x\n\n  # note\n  empty:\n";
    int spliced = 0;
    for (int trial = 0; trial < 8000; trial++) {
      Document last = Yaml.parse(trial % 4 == 0 ? plain.replace("\n", "\r\n") : plain);
      for (int edit = 0; edit < 3 && last.errors().isEmpty(); edit++) {
        StringBuilder text = new StringBuilder(last.text());
        int at = random.nextInt(text.length() + 1);
        int length = random.nextInt(random.nextInt(8) == 0 ? 30 : 2);
        text.replace(
            at,
            at + length,
            random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
        spliced += PartialReparse.root(last, text.toString()) == null ? 0 : 1;
        last = Yaml.reparse(last, text.toString());
        assertEquals(Yaml.parse(text.toString()), last, text::toString);
      }
    }
    assertTrue(spliced > 4000, "only " + spliced);
  }

  private static void check(String text) {
    Document document = Yaml.parse(text);
    check(Merges.apply(document.root()), text);
    document.later().forEach(node -> check(node, text));
    document.errors().forEach(error -> inside(error.span(), text));
    Comments.in(document).forEach(span -> inside(span, text));
  }

  private static void check(Node node, String text) {
    inside(node.span(), text);
    if (node instanceof Scalar scalar) {
      for (int i = 0; i < scalar.text().length(); i++) {
        Span place = scalar.spanOf(new Span(i, i + 1));
        assertTrue(node.span().contains(place), text);
        char c = scalar.text().charAt(i);
        String written = place.of(text);
        if (Character.isLetter(c) && !written.startsWith("\\")) {
          assertEquals(String.valueOf(c), written, text);
        }
      }
    }
    node.items().forEach(item -> check(item, text));
    for (Entry entry : node.entries()) {
      check(entry.key(), text);
      check(entry.value(), text);
    }
  }

  private static void inside(Span span, String text) {
    assertTrue(0 <= span.start() && span.length() >= 0 && span.end() <= text.length(), text);
  }
}
