package dev.flowsight.parser.yaml;

import static dev.flowsight.parser.yaml.Trees.show;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class YamlTest {
  private static Scalar value(String text) {
    return Yaml.parse(text).root().scalar("k").orElseThrow();
  }

  /** What is written in the file for a piece of the decoded value of "k". */
  private static String written(String text, String piece) {
    Scalar scalar = value(text);
    int start = scalar.text().indexOf(piece);
    return scalar.spanOf(new Span(start, start + piece.length())).of(text);
  }

  private static List<String> messages(Document document) {
    return document.errors().stream().map(SyntaxError::message).toList();
  }

  @Test
  void spansLeaveOutTagsAnchorsAndTrailingComments() {
    String text = "😀: 1\na: !expr &x 'v' # c\nb: &y\n  - 1\n  - *x\n\n# end\nc: [1, k: v]\nd:\n";
    Node root = Yaml.parse(text).root();
    assertEquals("{😀=1 a=!expr:v b=[1 !expr:v] c=[1 {k=v}] d=}", show(root));
    assertEquals("'v'", root.get("a").orElseThrow().span().of(text));
    assertEquals("!expr", root.get("a").orElseThrow().tag().span().of(text));
    assertEquals("- 1\n  - *x", root.get("b").orElseThrow().span().of(text));
    assertEquals("k: v", root.items("c").get(1).span().of(text));
    assertEquals(Span.at(text.length() - 1), root.get("d").orElseThrow().span());
  }

  @Test
  void everyStyleMapsItsCharactersBack() {
    assertEquals("b\r\n  c", written("k: a b\r\n  c d\r\n", "b c"));
    assertEquals("t''s", written("k: 'it''s'", "t's"));
    assertEquals("\\U0001F600x", written("k: \"\\t\\U0001F600x\"", "😀x"));
    assertEquals("y", written("k: \"x\\\n    \\ y\"", "y"));
    assertEquals("  two", written("k: | # note\r  😀\r    two\r", "  two"));
    assertEquals("b\n\n  c", written("k: >-\n  a\n  b\n\n  c\n", "b\nc"));
  }

  @Test
  void emptyRangeIsACaretBesideItsWord() {
    String text = "k: |\n  ab\n  cd\n";
    assertEquals(Span.at(text.indexOf("b") + 1), value(text).spanOf(Span.at(2)));
    assertEquals(Span.at(text.indexOf("c")), value(text).spanOf(Span.at(3)));
    assertEquals(Span.at(4), value("k: \"\"").textSpan());
  }

  @Test
  void aBlockEndsAsTheFileDoes() {
    assertEquals(Optional.of("b"), Yaml.parse("a: |\n  b").root().text("a"));
    assertEquals(Optional.of("b\n"), Yaml.parse("a: |\n  b\n").root().text("a"));
    assertEquals(Optional.of("b\n"), Yaml.parse("a: |\n  b\n  ").root().text("a"));
  }

  @Test
  void takesWhatAnEnginesReaderTakes() {
    Document document =
        Yaml.parse("a: [cat, -, \"it\\'s\", it\\'s]\nb: {c: Note:}\nd: |#note\n  e\n");
    assertEquals(List.of(), document.errors());
    assertEquals(
        List.of("cat", "-", "it's", "it\\'s"),
        document.root().items("a").stream().map(item -> ((Scalar) item).text()).toList());
    assertEquals(Optional.of("Note:"), document.root().get("b").orElseThrow().text("c"));
    assertEquals(Optional.of("e\n"), document.root().text("d"));
  }

  @Test
  void onlyAnEscapeOfAMaskKeepsTextFromBeingMasked() {
    Document digest = Yaml.parse("image: sha256:0fdd1c\nname: \"it\\'s\"\n");
    assertEquals(List.of(), digest.errors());
    assertEquals(Optional.of("it's"), digest.root().text("name"));
    assertEquals(Optional.of("\uFDD1"), Yaml.parse("a: \"\\uFDD1\"\nb: [-]\n").root().text("a"));
  }

  @Test
  void keepsLaterDocumentsAndRepeatedKeys() {
    Document document = Yaml.parse("a: 1\na: 2\n---\nb: 3\n");
    assertEquals("{a=1 a=2}", show(document.root()));
    assertEquals("{b=3}", show(document.later().get(0)));
    assertEquals(List.of(), document.errors());
    assertTrue(((Scalar) Yaml.parse("# nothing\n").root()).isAbsent());
  }

  @Test
  void badAliasesLeaveAFiniteTree() {
    Document document = Yaml.parse("a: &a [*a]\nb: *nowhere\n");
    assertEquals("{a=[?] b=?}", show(document.root()));
    assertEquals(
        List.of("*a", "*nowhere"),
        document.errors().stream().map(error -> error.span().of(document.text())).toList());
  }

  @Test
  void aliasBombIsOneError() {
    StringBuilder text = new StringBuilder("a0: &a0 [x]\n");
    for (int i = 1; i < 30; i++) {
      text.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n");
    }
    Document document = Yaml.parse(text.toString());
    assertEquals(
        List.of("aliases expand this file to more than 500,000 values"), messages(document));
    assertTrue(show(document.root()).length() < 2_000_000);
  }

  @Test
  void deepNestingIsOneErrorAndSparesItsNeighbours() {
    for (String deep :
        List.of(
            "[".repeat(50_000),
            "[".repeat(50_000) + "]".repeat(50_000),
            "{a: ".repeat(50_000),
            "- ".repeat(50_000) + "x")) {
      Document document = Yaml.parse("a:\n  " + deep + "\nb: 1\n");
      assertEquals(List.of("values are nested more than 200 levels deep"), messages(document));
      assertEquals("1", document.root().text("b").orElseThrow());
    }
    assertEquals(List.of(), Yaml.parse("[".repeat(200) + "]".repeat(200)).errors());
  }

  @Test
  void mergesPreferOwnKeysThenEarlierSources() {
    Node root =
        Yaml.parse("a: &a {x: 1, y: 1}\nb: &b {y: 2, z: 2}\nc:\n  <<: [*a, *b]\n  x: 3").root();
    assertEquals("{y=1 z=2 x=3}", show(Merges.apply(root).get("c").orElseThrow()));
    Node plain = Yaml.parse("a: [{'<<': {b: 1}}, {<<: text}]").root();
    assertSame(plain, Merges.apply(plain));
  }

  @Test
  void commentsAreNotFoundInsideScalars() {
    String text = "# 1\na: &a 'x # no' # 2\nb: | # 3\n  # no\nc: *a # 4\nd: a#no\n# 5";
    assertEquals(
        List.of("# 1", "# 2", "# 3", "# 4", "# 5"),
        Comments.in(Yaml.parse(text)).stream().map(span -> span.of(text)).toList());
  }
}
