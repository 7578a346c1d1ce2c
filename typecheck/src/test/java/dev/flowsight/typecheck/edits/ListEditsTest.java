package dev.flowsight.typecheck.edits;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.findings.Fixes;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListEditsTest {
  /** Adds to the last item of the top-level list. */
  private static String add(String name, String text) {
    var steps = Merges.apply(Yaml.parse(text).root()).items();
    return ListEdits.append(text, steps.get(steps.size() - 1), "on", name)
        .map(edit -> Fixes.apply(text, List.of(edit)))
        .orElse("no edit");
  }

  @Test
  void keepsTheListsStyle() {
    assertEquals("- on: [a, b] # why\n", add("b", "- on: [a] # why\n"));
    assertEquals("- on: [b]\n", add("b", "- on: []\n"));
    assertEquals("- on: [b]\n", add("b", "- on:\n"));
    assertEquals("- on:\r\n  - a # why\r\n  - b\r\n", add("b", "- on:\r\n  - a # why\r\n"));
  }

  @Test
  void addsTheKeyAfterAOneLineEntry() {
    assertEquals(
        "- p: |\n    x\n  id: a # me\n  on: [b]\n", add("b", "- p: |\n    x\n  id: a # me\n"));
    assertEquals("- {id: a, on: [b], p: x}", add("b", "- {id: a, p: x}"));
    assertEquals("[{\"id\": \"a\", \"on\": [\"b\"]}]", add("b", "[{\"id\": \"a\"}]"));
  }

  @Test
  void quotesWhatYamlWouldMisread() {
    assertEquals("- on: [a, \"null\"]", add("null", "- on: [a]"));
    assertEquals("- on: [a, \"x, y\"]", add("x, y", "- on: [a]"));
  }

  @Test
  void leavesSharedListsAlone() {
    assertEquals("no edit", add("b", "- on: &all [a]\n- on: *all\n"));
    assertEquals("no edit", add("b", "- &base {on: [a]}\n- <<: *base\n  id: c\n"));
  }
}
