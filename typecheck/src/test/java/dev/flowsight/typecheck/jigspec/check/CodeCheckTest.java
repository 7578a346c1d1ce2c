package dev.flowsight.typecheck.jigspec.check;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodeCheckTest {
  @Test
  void unpairedBracketsAndInputsThatAreNotGiven() {
    Fixture.checkFindings(
        "jigspec",
        """
        pipeline:
          name: t
          input: {topic: {type: string, default: bees}}
          steps:
            - {name: a, action: code, outputs: [n], run: "return { n: 1 "}
        #                                                        ^ warning expression-syntax: this is not valid JavaScript: this "{" is never closed
            - {name: b, action: code, outputs: [n], run: "return { n: f(1 }"}
        #                                                              ^ warning expression-syntax: this is not valid JavaScript: this "(" is closed by "}"
            - {name: c, action: code, outputs: [n], run: "return { n: 'a }"}
        #                                                             ^ warning expression-syntax
            - {name: d, action: code, outputs: [n], run: "return { n: input.topic.length }"}
        #                                                                   ^^^^^ warning unknown-field: this step's input has no "topic"
            - name: e
              action: code
              input: {topic: "{{ input.topic }}"}
              outputs: [n]
              run: return `${input.topci}`
        #                          ^^^^^ warning unknown-field: this step's input has no "topci", so it is undefined; did you mean "topic"?
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "return { n: 'input.a (' + \"input.b [\" + `input.c { ${`${1}`}` } // input.d )",
        "/* input.a { */ return { n: /input.b[(/]\\//.test('') }",
        "if (input.given) /[(]/.test(''); return { n: 1 }",
        "let a = 4, b = [a]; return { n: a++ / 2 + b[0] / (a / 2) }",
        "return { n: [{ a: 1 }].map((input) => input.a) }",
        "input.a = 1; return { n: input.a }",
        "const form = { n: 1 }; return { n: form.input?.a ?? input.hasOwnProperty('a') }"
      })
  void validCodeDrawsNothing(String code) {
    String pipeline =
        """
        pipeline:
          name: t
          steps:
            - name: a
              action: code
              input: {given: 1}
              outputs: [n]
              run: |
                %s
        """
            .formatted(code);
    assertEquals(List.of(), new Fixture("jigspec", pipeline).analyze().findings());
  }
}
