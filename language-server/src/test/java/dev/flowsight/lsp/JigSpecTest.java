package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class JigSpecTest extends LanguageTest {
  @Override
  String project() {
    return """
        pipeline:
          name: answer-review
          input:
            review: string
          secrets: [API_KEY]
          config:
            model: openai/gpt-4o
          steps:
            - name: draft
              action: ai
              prompt: "Reply to {{ input.review }}"
            - name: check
              action: human/approve
              message: |
                Send this?
                {{ draft.text }}
            - name: measure
              action: code
              input: {text: "{{ draft.text }}", key: "{{ secrets.API_KEY }}"}
              run: "return {length: input.text.length}"
              outputs: [length]
              when: {file: "{{ check['approved.txt'] }}", value: "true"}
          output:
            size: "{{ measure.length }}"
        """;
  }

  @Test
  void completesKeysAndActions() {
    completes("action: human/approve", "action: hu‸", "human/approve", "action: human/approve\n");
    completes("      outputs: [length]", "      out‸", "outputs", "      outputs: []\n");
    completes("  output:", "    - ‸\n  output:", "name", "    - name: \n");
    assertEquals("prompt", offers("prompt: \"Reply to {{ input.review }}\"", "‸").get(0));
  }

  @Test
  void completesTemplatesInEveryScalarStyle() {
    completes("{{ input.review }}", "{{ ‸ }}", "input", "{{ input }}");
    completes("{{ input.review }}", "{{ input.‸ }}", "review", "{{ input.review }}");
    completes("{{ draft.text }}\n", "{{ dr‸\n", "draft", "{{ draft\n");
    completes("{{ draft.text }}\n", "😀 {{ draft.‸ and more\n", "text", "{{ draft.text and more");
    completes("\"{{ measure.length }}\"", "'{{ measure.‸ }}'", "length", "'{{ measure.length }}'");
    completes("secrets.API_KEY", "secrets.‸", "API_KEY", "secrets.API_KEY");
    completes("check['approved.txt']", "check['‸']", "approved.txt", "check['approved.txt']");
    completes(
        "\"Reply to {{ input.review }}\"", "Use {{ config.‸ }}", "model", "Use {{ config.model }}");
  }

  @Test
  void leavesOutStepsThatWouldCloseACycle() {
    List<String> offered = offers("{{ input.review }}", "{{ ‸ }}");
    assertTrue(offered.contains("input"));
    assertTrue(
        Collections.disjoint(offered, List.of("draft", "check", "measure")), offered::toString);
  }

  @Test
  void hover() {
    hovers("input.rev‸iew", "review: string");
    hovers("{{ dra‸ft.text", "draft", "ai");
    hovers("draft.te‸xt", "text: string");
    hovers("mess‸age: |", "message");
    try (Scene scene = scene("input: {text:", "input: {lim‸it: 3, text:")) {
      assertTrue(scene.hover().contains("limit: integer"), scene.hover());
    }
  }

  @Test
  void navigatesAndRenames() {
    navigates("name: ⟦draft⟧", "{{ «draft».");
    navigates("    ⟦review⟧: string", "input.«review»");
    navigates("[⟦API_KEY⟧]", "secrets.«API_KEY»");
    refusesRename("name: dra‸ft", "check", "already named");
    refusesRename("name: dra‸ft", "input", "input");
    refusesRename("name: dra‸ft", "my.draft", "my.draft");
  }

  @Test
  void showsStructureAndTypes() {
    colours("draft:class", "review:property");
    mends("measure.length", "mes‸ure.length");
    try (Scene scene = scene("measure.length", "draft.text")) {
      assertTrue(scene.outline().contains("draft check measure"), scene.outline());
      assertTrue(scene.withInlays().contains("‹: string›"), scene.withInlays());
    }
  }
}
