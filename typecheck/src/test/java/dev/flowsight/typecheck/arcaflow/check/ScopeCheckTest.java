package dev.flowsight.typecheck.arcaflow.check;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.fixture;
import static dev.flowsight.typecheck.arcaflow.Pictures.withProperties;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.arcaflow.Pictures;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.workspace.Workspace;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScopeCheckTest {
  @Test
  void eachTypeHasItsOwnKeys() {
    check(
        withProperties(
            """
        a: {type: {type_id: int}}
        #                   ^^^ error invalid-value
        b: {type: {type_id: list}}
        #   ^^^^ error missing-key: the key "items" is missing
        c: {type: {type_id: integer, min: -1}}
        #                                 ^^ error invalid-value
        d: {type: {type_id: float, min: -1.5}}
        e: {type: {type_id: string, pattern: '(?!x)'}}
        #                                    ^^^^^^^ error invalid-value
        f: {type: {type_id: map, keys: {type_id: bool}, values: {type_id: any}}}
        #                                        ^^^^ error invalid-value
        g: {type: {type_id: enum_string, values: [a]}}
        #                                        ^^^ error type-mismatch
        h: {type: {type_id: enum_integer, values: {a: {}}}}
        #                                          ^ error type-mismatch
        i: {type: {type_id: bool}, min: 1}
        #                          ^^^ error unknown-key
        j: {type: {type_id: bool}, display: {name: ""}}
        #                                          ^^ error invalid-value
        k: {type: {type_id: integer, min: 5, max: 1}}
        #                                 ^ warning invalid-value
        l: {type: {type_id: one_of_string}}
        #   ^^^^ error missing-key: the key "discriminator_field_name"
        m: {type: {type_id: bool}, required: no, default: !expr true}
        #                                                 ^^^^^ error misplaced-tag
        """));
  }

  @Test
  void refsSeeOnlyTheirOwnScope() {
    check(
        withProperties(
            """
        a: {type: {type_id: ref, id: Itme}}
        #                            ^^^^ error unknown-object
        b: {type: {type_id: ref, id: Input}, required: false}
        c:
          type:
            type_id: scope
            root: Inner
            objects:
              Inner:
                id: Other
        #           ^^^^^ error invalid-value: the root object's id must equal its key
                properties: {x: {type: {type_id: ref, id: Item}}}
        #                                                 ^^^^ error unknown-object
        """));
  }

  @Test
  void defaultsAreJsonOfTheRightType() {
    check(
        withProperties(
            """
        a: {type: {type_id: bool}, default: True}
        #                                   ^^^^ error invalid-default: the default "True" is not JSON
        b: {type: {type_id: integer, max: 3}, default: 4}
        #                                              ^ error invalid-default: the default does not fit its type
        c: {type: {type_id: string}, default: 10}
        #                                     ^^ warning invalid-default
        d: {type: {type_id: string}, default: null}
        #                                     ^^^^ error invalid-default
        e: {type: {type_id: string}, default: localhost}
        f: {type: {type_id: ref, id: Item}, default: '{"name": "a"}'}
        """));
  }

  @Test
  void siblingRulesNameSiblings() {
    check(
        withProperties(
            """
        user: {type: {type_id: string}, required: false, conflicts: [token]}
        #                                                            ^^^^^ warning unknown-input
        realm: {type: {type_id: string}, required_if: [user]}
        #                                ^^^^^^^^^^^ warning ineffective-value
        """));
  }

  @Test
  void membersDeclareTheDiscriminatorExactlyWhenItIsInlined() {
    check(
        withProperties(
            """
        a:
          type:
            type_id: one_of_string
            discriminator_field_name: kind
        #                             ^^^^ error invalid-discriminator: the member "x" must declare
            discriminator_inlined: true
            types: {x: {type_id: ref, id: Item}}
        b:
          type:
            type_id: one_of_int
        #            ^^^^^^^^^^ warning engine-defect
            discriminator_field_name: kind
            types: {1: {type_id: ref, id: Item}}
        c:
          type:
            type_id: one_of_string
            discriminator_field_name: kind
            types:
              x: {type_id: ref, id: Item, namespace: $.steps.first.starting.inputs.input}
        #     ^ error engine-defect
        """));
  }

  @Test
  void namespacesLendTheObjectsOfSteps() {
    check(
        withProperties(
                """
        a: {type: {type_id: ref, id: Item, namespace: $.steps.first.starting.inputs.input}}
        b: {type: {type_id: ref, id: Otu, namespace: $.steps.first.outputs.outputs.success}}
        #                            ^^^ error unknown-object
        c: {type: {type_id: ref, id: Item, namespace: $.steps.loop.execute.inputs.items}}
        d: {type: {type_id: ref, id: Any, namespace: $.steps.other.starting.inputs.input.x}}
        e: {type: {type_id: ref, id: In, namespace: $.steps.other.inputs.input}}
        #                                           ^^^^^^^^^^^^^^^^^^^^^^^^^^ error unknown-namespace
        f: {type: {type_id: ref, id: In, namespace: $.steps.gone.starting.inputs.input}}
        #                                                   ^^^^ error unknown-step
        """)
            + """
        steps:
          first: {plugin: DEMO, input: {item: !expr $.input.a}}
          other: {plugin: OTHER, input: {}}
          loop: {kind: foreach, workflow: sub.yaml, items: [!expr $.input.c]}
        outputs:
          success:
            name: !expr $.input.c.nmae
        #                         ^^^^ error unknown-field
            done: !expr $.steps.loop.outputs
        """);
  }

  @Test
  void commonSlipsHaveFixes() {
    Pictures.offeredFixes(
        withProperties(
            """
            a: {type: boolean, default: True}
            b:
              type:
                type_id: enum_string
                values:
                  tcp:
              default: tcp
            c:
              type: {type_id: array, items: {type_id: int}}
              default:
                - 1
                - 2
            e: {type: {type_id: bool}, required: false}
            d:
              type:
                type_id: one_of_string
                discriminator_field_name: name
                types: {x: {type_id: ref, id: Item}}
              required_if: [e]
            """),
        withProperties(
            """
            a: {type: {type_id: bool}, default: true}
            b:
              type:
                type_id: enum_string
                values:
                  tcp: {}
              default: '"tcp"'
            c:
              type: {type_id: list, items: {type_id: integer}}
              default: '[1,2]'
            e: {type: {type_id: bool}, required: false}
            d:
              type:
                type_id: one_of_string
                discriminator_inlined: true
                discriminator_field_name: name
                types: {x: {type_id: ref, id: Item}}
              required: false
              required_if: [e]
            """));
  }

  @Test
  void anInputFileIsHeldToTheScope() {
    Fixture fixture =
        fixture(
            withProperties(
                    """
                    count: {type: {type_id: integer, max: 5}}
                    item: {type: {type_id: ref, id: Item}}
                    tags: {type: {type_id: list, items: {type_id: string}}}
                    flag: {type: {type_id: bool}, default: false}
                    """)
                + "#- in.yaml\ncount: 1\ncount: 06\nitem: bare\ntags:\nflga: yes\n");
    Analysis input =
        Workspace.forBatch()
            .checkInput(fixture.files(), Fixture.FOLDER.resolve("in.yaml"), fixture.analyze());
    assertEquals(
        List.of(
            "2:1-6 warning duplicate-key: the key \"count\" is repeated; only the last counts",
            "2:8-10 error invalid-value: expected at most 5, found \"06\"",
            "4:1-5 error type-mismatch: expected a list of strings, found nothing",
            "5:1-5 error unknown-key: unknown key \"flga\" in Input; did you mean \"flag\"?"),
        Fixture.describe(input, false));
  }
}
