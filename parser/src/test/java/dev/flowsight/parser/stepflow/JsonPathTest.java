package dev.flowsight.parser.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.parser.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonPathTest {
  /** Shows each part by the text that its span covers, then each fault. */
  private static String picture(String text, JsonPath path) {
    List<String> shown = new ArrayList<>();
    for (JsonPath.Part part : path.moves()) {
      shown.add((part instanceof JsonPath.Key ? "key " : "index ") + part.span().of(text));
    }
    path.errors().forEach(error -> shown.add("fault " + error.span().of(text)));
    return String.join(", ", shown);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ``               | ``
          $                | ``
          a.b[0]           | key a.b[0]
          $.a.b            | key a, key b
          ` $.a b `        | key a b
          $["a.b"]['c']    | key a.b, key c
          $.a[ 2 ].b       | key a, index 2, key b
          $.0.*            | key 0, key *
          $..a             | key a
          $.a[*].b         | key a, fault [*]
          $[-1]            | fault [-1]
          $[1:3]           | fault [1:3]
          $[name]          | fault [name]
          $[0              | fault [0
          $a               | fault a
          $[0]b            | index 0, fault b
          $.a["na          | key a, key na, fault ["na
          """)
  void readsAsUpstreamDoes(String text, String expected) {
    assertEquals(expected, picture(text, JsonPath.parse(text)));
  }

  @Test
  void dottedReadingSplitsABarePath() {
    assertEquals("key a, key b, index 0", picture("a.b[0]", JsonPath.parseDotted("a.b[0]")));
    assertEquals("$[1].x", JsonPath.parseDotted("[1].x").toString());
  }

  @Test
  void trailingDotLeavesAPlaceToComplete() {
    assertEquals(new JsonPath.Key("", Span.at(4), false), JsonPath.parse("$.a.").parts().get(1));
  }
}
