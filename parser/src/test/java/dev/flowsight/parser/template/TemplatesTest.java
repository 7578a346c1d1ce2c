package dev.flowsight.parser.template;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TemplatesTest {
  private static void check(String text, String... expected) {
    assertEquals(
        List.of(expected),
        Templates.scan(text).stream()
            .map(
                t ->
                    t.span().of(text)
                        + " -> "
                        + t.path().stream().map(s -> s.nameSpan().of(text)).toList()
                        + (t.isPath() ? "" : " " + t.error().message()))
            .toList());
  }

  @Test
  void readsEveryKindOfSegment() {
    check(
        "a {{ x.items.0['a.b'][\"}}\"][12] }} b {{y}}",
        "{{ x.items.0['a.b'][\"}}\"][12] }} -> [x, items, 0, a.b, }}, 12]",
        "{{y}} -> [y]");
  }

  @Test
  void theInnermostBracesCount() {
    check("{{{a}}} ${{b}}", "{{a}} -> [a]", "{{b}} -> [b]");
  }

  @Test
  void halfTypedPathsKeepWhatIsThere() {
    check("{{ a. }}", "{{ a. }} -> [a, ] expected a name");
    check("{{ a['b.t }}", "{{ a['b.t }} -> [a, b.t] expected ['key'] or [0]");
    check("{{ a | upper }}", "{{ a | upper }} -> [a] a template holds one path and nothing else");
    check(
        "{{a.b and {{c}}",
        "{{a.b -> [a, b] the template is not closed with \"}}\"",
        "{{c}} -> [c]");
    check("{{", "{{ -> [] expected a name");
  }

  @Test
  void valuesAreNotScannedAgain() {
    assertEquals(
        "{{b}} {{ c }}",
        Templates.fill(
            "{{a}} {{ c }}", t -> t.isTight() ? Optional.of("{{b}}") : Optional.empty()));
  }

  @Test
  void tightTemplatesAreWhatAnUnanchoredPatternFinds() {
    var pattern = Pattern.compile("\\{\\{[\\w-]+(\\.[\\w-]+)*}}");
    String[] parts = {"{{", "{{", "}}", "}}", "{", "}", "a", "a", ".b", ".", " ", "['", "']", "\n"};
    var random = new Random(1);
    int seen = 0;
    for (int i = 0; i < 20_000; i++) {
      var built = new StringBuilder();
      random.ints(10, 0, parts.length).forEach(n -> built.append(parts[n]));
      String text = built.toString();
      var tight = Templates.scan(text).stream().filter(Template::isTight);
      var expected = pattern.matcher(text).results().map(m -> m.group()).toList();
      assertEquals(expected, tight.map(t -> t.span().of(text)).toList(), text);
      seen += expected.size();
    }
    assertTrue(seen > 100);
  }
}
