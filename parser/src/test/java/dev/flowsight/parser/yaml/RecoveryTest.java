package dev.flowsight.parser.yaml;

import static dev.flowsight.parser.yaml.Trees.show;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.SyntaxError;
import org.junit.jupiter.api.Test;

class RecoveryTest {
  /** The text has one fault, on the line marked "»", with these words; this tree survives. */
  private static void check(String marked, String words, String tree) {
    for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
      String text = marked.replace("»", "").replace("\n", lineEnd);
      Document document = Yaml.parse(text);
      assertEquals(1, document.errors().size(), marked + document.errors());
      SyntaxError error = document.errors().get(0);
      assertTrue(error.message().contains(words), marked + error.message());
      assertEquals(
          new Lines(marked).lineOf(marked.indexOf('»')),
          new Lines(text).lineOf(error.span().start()),
          marked);
      assertEquals(tree, show(document.root()).replace("\r\\n", "\\n").replace("\r", "\\n"));
    }
  }

  @Test
  void keysWithoutAColon() {
    check("a: 1\n»dep\nb: 2\n", "\"dep\" needs a colon", "{a=1 dep?= b=2}?");
    check("s:\n»  - id\n    x: 1\n", "\"id\" needs a colon", "{s=[{id?= x=1}?]}");
    check("a: 1\n»steps\n  - id: x\n", "needs a colon", "{a=1 steps?=[{id=x}]}?");
    check("a: 1\n»b:x\nc: 2\n", "a space must follow the colon", "{a=1 b?=x c=2}?");
    check("a: 1\n»b \"x: {{y}}\"\n", "\"b\" needs a colon", "{a=1 b?=x: {{y}}}?");
    check("a: 1\n»b {x: 1, y: 2}\n", "\"b\" needs a colon", "{a=1 b?={x=1 y=2}}?");
    check("a: 1\n»b = x\n", "a key ends in \":\"", "{a=1 b?=x}?");
  }

  @Test
  void unclosedValuesKeepTheirTextAndTag() {
    check("»a: !expr \"$.st\nb: \"x\"\n", "quote is never closed", "{a=!expr:$.st? b=x}");
    check("»a: [x, y\nb: [z]\n", "\"[\" is never closed", "{a=[x y]? b=[z]}");
    check("»a: [\n  x,\n  y\nb: 1\n", "\"[\" is never closed", "{a=[x y]? b=1}");
    check("»a: {{ x.\nb: 1\n", "never closed", "{a={{ x.? b=1}");
  }

  @Test
  void valuesThatNeedQuotes() {
    check("»a: {{ x }} y\nb: 1\n", "needs quotes", "{a={{ x }} y? b=1}");
    check("»a: note: this\nb: 1\n", "needs quotes", "{a=note: this? b=1}");
    check("»a: @me\nb: 1\n", "starts with \"@\"", "{a=@me? b=1}");
    check("»a: 'it's'\nb: 1\n", "as ''", "{a='it's'? b=1}");
    check("»a: \"\\d+\"\nb: 1\n", "\"\\d\" is not a valid escape", "{a=\\d+? b=1}");
    check("»a: \"\\UFFFFFFFF\"\nb: 1\n", "not a valid escape", "{a=\\UFFFFFFFF? b=1}");
  }

  @Test
  void indentationIsJudgedByTheMajority() {
    check("m:\n  a: 1\n»   b: 2\n  c: 3\n", "one space too far", "{m={a=1 b=2 c=3}?}");
    check("m:\n»   a: 1\n  b: 2\n  c: 3\n", "one space too far", "{m={a=1 b=2 c=3}?}");
    check("m:\n  a: 1\n» b:\n    x: 1\n  c: 3\n", "too little", "{m={a=1 b={x=1} c=3}?}?");
    check(
        "s:\n  - a: 1\n»   - a: 2\n     b: 2\n  - a: 3\n",
        "this block is indented one space too far",
        "{s=[{a=1} {a=2 b=2} {a=3}]?}");
  }

  @Test
  void listItems() {
    check("s:\n  - a: 1\n»  -a: 2\n    b: 2\n", "follow the dash", "{s=[{a=1} {a=2 b=2}]?}");
    check("s:\n  - a: 1\n»  a: 2\n    b: 2\n", "start with \"- \"", "{s=[{a=1} {a=2 b=2}]?}");
    check("a: 1\n»- x\n- y\nb: 2\n", "list item cannot stand here", "{a=1 b=2}?");
  }

  @Test
  void blocksOfText() {
    check("a: |\n    x\n»  y\nb: 1\n", "indented less", "{a=    x\\n  y? b=1}");
    check("»a: |\nsome text\nmore\nb: 1\n", "past its key", "{a=some text\\nmore? b=1}");
    check("a: |+\n  x: [\n\n»b\nc: >\n  y\n", "colon", "{a=x: [\\n\\n b?= c=y\\n}?");
  }

  @Test
  void invisibleCausesAreNamed() {
    check("m:\n    a: 1\n»\tb: 2\n    c: 3\n", "a tab", "{m={a=1 b=2 c=3}?}");
    check("m:\n»\ta:\n\t\tb: 2\nn:\n\tc: 3\n", "a tab", "{m={a={b=2}?}? n={c=3}?}");
    check("a: 1\n»b:\u00A0x\nc: 2\n", "no-break space", "{a=1 b?=x c=2}?");
    check("m:\n»\u00A0\u00A0a: 1\n\u00A0\u00A0b: 2\n", "no-break space", "{m={a=1 b=2}?}");
    check("»a: 1\nm:\n  - b: 2\n".replace(' ', '\u00A0'), "no-break space", "{a=1 m=[{b=2}]}");
    check("»a: “x: y”\nb: 1\n", "curly quote", "{a=“x: y”? b=1}");
    check("»a: \"x”\nb: 1\n", "curly quote", "{a=x”? b=1}");
    check("»a: x\u0007\nb: 1\n", "control character (U+0007)", "{a=x b=1}");
  }

  @Test
  void debrisIsOneFault() {
    check(
        "a: 1\n»<<<<<<< HEAD\nb: 2\n=======\nb: 3\n>>>>>>> other\nc: 4\n",
        "merge-conflict marker",
        "{a=1 b=2 c=4}");
    check("»```yaml\na: 1\n```\n", "Markdown code fence", "{a=1}");
  }

  @Test
  void brokenJson() {
    check("{\n»  \"a\": 1\n  \"b\": 2\n}\n", "comma is missing", "{a=1 b=2}");
    check("{\n»  \"a\": \"x,\n  \"b\": 2\n}\n", "never closed", "{a=x? b=2}");
    check("{\n»  \"a\": [1, 2,\n  \"b\": 2\n}\n", "never closed", "{a=[1 2]? b=2}");
    check("{\n»  \"a\" 1,\n  \"b\": 2\n}\n", "needs a colon", "{a?=1 b=2}?");
    check("{\n»  \"a\":\n    \"x\": 1\n  },\n  \"b\": 2\n}\n", "is missing", "{a={x=1} b=2}");
  }

  @Test
  void anchorsAndDocumentsSurviveAFault() {
    check("a: &a\n  x: 1\n»  y\nb: *a\n", "colon", "{a={x=1 y?=}? b={x=1 y?=}?}");
    check("%YAML 1.2\n---\na: 1\n---\nb: 1\n»c\n", "colon", "{a=1}");
    assertEquals("{b=1}", show(Yaml.parse("a: \"\n---\nb: 1\n").later().get(0)));
  }
}
