package dev.flowsight.typecheck.arcaflow.check;

import static dev.flowsight.typecheck.arcaflow.Pictures.check;
import static dev.flowsight.typecheck.arcaflow.Pictures.withInput;

import dev.flowsight.typecheck.arcaflow.Pictures;
import org.junit.jupiter.api.Test;

class StepCheckTest {
  @Test
  void literalsAreHeldToThePluginsSchema() {
    check(
        withInput(
            """
        txet: hello
        #^^^ error unknown-key: unknown key "txet" in In; did you mean "text"?
        word: hello
        #     ^^^^^ error invalid-value
        number: 1.0
        #       ^^^ error type-mismatch
        positive: 010
        real: 1e3
        quiet: yes
        #^^^^ error conflicting-keys
        speed: fats
        #      ^^^^ error invalid-value
        pair: [a, b, c]
        #^^^ error invalid-value
        item: bare
        gone: x
        #^^^ error invalid-value
        either: {kind: x, name: a}
        """));
  }

  @Test
  void theEngineRefusesSomeSoundLiterals() {
    check(
        withInput(
            """
        level: 1
        #      ^ error engine-defect
        regex: a+
        #      ^^ error engine-defect
        nth: {kind: 1, name: a}
        #^^ error engine-defect
        tuned: {note: a}
        #^^^^ error missing-key: the key "gain" is missing; in a step
        either: {kind: !expr $.input.name}
        #              ^^^^^ error misplaced-tag
        """));
  }

  @Test
  void expressionsAreComparedByType() {
    check(
        withInput(
            """
        text: !expr $.input.mode
        real: !expr $.input.count
        #           ^^^^^^^^^^^^^ error type-mismatch: expected a float, found an integer
        number: !expr $.input.free
        #             ^^^^^^^^^^^^ error type-mismatch
        speed: !expr $.input.name
        #            ^^^^^^^^^^^^ error type-mismatch: expected an enum, found a string
        free: !expr $.input.regex
        #           ^^^^^^^^^^^^^ error type-mismatch
        regex: !expr $.input.regex
        pair: !expr $.input.tags
        labels: !expr $.input.item
        #             ^^^^^^^^^^^^ error type-mismatch: expected a map, found an object
        item: !expr $.input.item
        tuned: !expr $.input.item
        #            ^^^^^^^^^^^^ error type-mismatch: expected an object with the id "Tuned", found "Item"
        either: !expr $.input.item
        #             ^^^^^^^^^^^^ error type-mismatch
        node: !expr $.input.node
        #           ^^^^^^^^^^^^ error engine-defect: the engine never finishes
        positive: !expr $.input.few
        #               ^^^^^^^^^^^ error engine-defect: the engine crashes when it compares these bounds
        small: !expr $.input.many
        #            ^^^^^^^^^^^^ error type-mismatch: no value can fit
        word: !expr '"A" + "b"'
        #            ^^^^^^^^^ error invalid-value
        """));
    check(
        withInput(
            """
        speed: !expr $.input.mode
        #            ^^^^^^^^^^^^ error type-mismatch: the value "slow" is not
        labels: !expr $.input.limits
        #             ^^^^^^^^^^^^^^ error type-mismatch: in each value, expected a string
        """));
  }

  @Test
  void aPluginsStepsAndSignalsAreKnown() {
    check(
        """
        steps:
          a: {plugin: {deployment_type: image, src: multi}, input: {}}
        # ^ error missing-key: the key "step"
          b: {plugin: {deployment_type: image, src: multi}, step: wacth, input: {}}
        #                                                         ^^^^^ error invalid-value
          c: {plugin: {deployment_type: image, src: multi}, step: watch, input: {}, stop_if: !expr $.steps.d.outputs}
          d:
            plugin: DEMO
            input: {}
            stop_if: !expr $.steps.b.outputs
        #   ^^^^^^^ error invalid-value
        """);
  }

  @Test
  void withoutASchemaThereIsOneHintAndNothingElse() {
    check(
        """
        input: {root: I, objects: {I: {id: I, properties: {spare: {type: {type_id: any}}}}}}
        #                                                  ^^^^^ hint unused-input
        steps:
          a: {plugin: {deployment_type: image, src: one}, step: any, input: {x: [1]}}
        #                                           ^^^ hint missing-schema: no schema is stored for this plugin and 1 more
          b: {plugin: OTHER, input: {}, stop_if: !expr $.steps.a.outputs.done.x.y}
        outputs: {success: !expr $.steps.b.outputs.whatever}
        """);
  }

  @Test
  void eachKindHasItsKeys() {
    check(
        """
        steps:
          a: {plugin: OTHER}
        # ^ error missing-key: the key "input" is missing
          b: {kind: loop, workflow: sub.yaml}
        #           ^^^^ error invalid-value
          c: {workflow: sub.yaml, items: []}
        # ^ error missing-key: the key "kind" is missing
          d: {kind: foreach, workflow: sub.yaml, items: [], parallelism: 0, stop_if: x}
        #                                                                ^ error invalid-value
        #                                                                   ^^^^^^^ error unknown-key
          e.f: {plugin: OTHER, input: {}}
        # ^^^ error invalid-value
          g: {plugin: {deployment_type: python, src: pkg}, input: {}, closure_wait_timeout: 5s}
        #                                            ^^^ warning invalid-value
        #                                                                                   ^^ error type-mismatch
          h: {plugin: OTHER, input: {}, step: !expr $.input.name}
        #                                     ^^^^^ error misplaced-tag
          a: {never: examined}
        # ^ warning duplicate-key
        """);
  }

  @Test
  void plainSwitchesMislead() {
    check(
        """
        steps:
          a:
            plugin: OTHER
            input: {}
            enabled: yes
        #            ^^^ warning plain-bool
            stop_if: false
        #            ^^^^^ warning plain-bool
            wait_for: b
        #             ^ warning ineffective-value
          b:
            plugin: OTHER
            input: {}
            enabled: false
            stop_if: [!expr $.input.flag]
        #                   ^^^^^^^^^^^^ warning ineffective-value
        """);
  }

  @Test
  void deployersHaveTheirOwnKeys() {
    check(
        """
        steps:
          a:
            plugin: OTHER
            input: {}
            deploy:
              deployer_name: podman
              deployment:
                imagePullPolicy: never
        #                        ^^^^^ error invalid-value
                container: {Env: {A: b}}
        #                        ^^^^^^ error type-mismatch
                host: {CapAdd: [NET_ADMIN], Binds: ["/a:/b"]}
        #              ^^^^^^ error invalid-value
          b:
            plugin: OTHER
            input: {}
            deploy:
              deployer_name: docker
              timeouts: {http: 1m 30s}
              deployment: {container: {Env: {A: b}}, host: {Binds: []}}
        #                              ^^^ error engine-defect: the engine declares this key, and then fails
        #                                                   ^^^^^ error unknown-key
          c:
            plugin: OTHER
            input: {}
            deploy:
              deployer_name: kubernetes
              connection: !expr $.steps.a.outputs.success.connection
              pod:
                spec:
        #       ^^^^ error missing-key: the key "pluginContainer" is missing
                  volumes: [{name: data, emptyDir: {}}]
          d: {plugin: OTHER, input: {}, deploy: {deployer_name: python}}
        #                                                       ^^^^^^ error invalid-value
        """);
  }

  @Test
  void cyclesAreBetweenStages() {
    check(
        """
        steps:
          monitor: {plugin: OTHER, input: {}, stop_if: !expr $.steps.job.outputs}
          job: {plugin: OTHER, input: {}, wait_for: !expr $.steps.monitor.starting.started}
          a: {plugin: OTHER, input: {x: !soft-optional $.steps.b.outputs}}
          b:
            plugin: OTHER
            input: {}
            wait_for: !expr $.steps.a.starting
        #                   ^^^^^^^^^^^^^^^^^^ error dependency-cycle: these steps wait for each other: b.starting -> a.starting -> b.outputs -> b.starting
        """);
  }

  @Test
  void subWorkflowsAreTypedAcrossFiles() {
    check(
        """
        steps:
          a: {kind: foreach, workflow: sub.yaml, items: [bare, {nmae: x}]}
        #                                                       ^^^^ error unknown-key
          b: {kind: foreach, workflow: sub.yaml, items: !expr $.input.tags}
        #                                                     ^^^^^^^^^^^^ error type-mismatch: in each item
          c: {kind: foreach, workflow: gone.yaml, items: []}
        #                              ^^^^^^^^^ error unreadable-file
          d: {kind: foreach, workflow: workflow.yaml, items: []}
        #                              ^^^^^^^^^^^^^ error recursive-include
          e: {kind: foreach, workflow: bad.yaml, items: []}
        #                              ^^^^^^^^ error broken-include
          f: {kind: foreach, workflow: done.yaml, items: []}
        #                              ^^^^^^^^^ error unknown-output
        outputs:
          success:
            host: !expr $.steps.a.outputs.success.data[0].hots
        #                                                 ^^^^ error unknown-field
          error:
            why: !expr $.steps.a.failed.error.errors
        #                        ^^^^^^^^^^^^^^^^^^^ warning engine-defect
        #- bad.yaml
        version: 2
        #- done.yaml
        version: v0.1.0
        input: {root: I, objects: {I: {id: I, properties: {}}}}
        steps: {a: {plugin: OTHER, input: {}}}
        outputs: {done: !expr $.steps.a.outputs}
        """);
  }

  @Test
  void anItemsErrorOutputCountsAsASuccess() {
    check(
        """
        steps:
          a: {kind: foreach, workflow: both.yaml, items: []}
        #                              ^^^^^^^^^ warning engine-defect
        #- both.yaml
        """
            + Pictures.SUB.replace(
                "outputs: {", "outputs: {error: !expr $.steps.ping.outputs.error, "));
  }

  @Test
  void nestedPathsStartAtTheTopWorkflow() {
    String loop =
        """
        version: v0.2.0
        input: {root: I, objects: {I: {id: I, properties: {}}}}
        steps: {a: {kind: foreach, workflow: %s, items: []}}
        outputs: {success: !expr $.steps.a.outputs}
        """;
    check(
        """
        steps:
          a: {kind: foreach, workflow: lib/right.yaml, items: []}
          b: {kind: foreach, workflow: lib/wrong.yaml, items: []}
        #                              ^^^^^^^^^^^^^^ error broken-include: "lib/wrong.yaml" runs "leaf.yaml"
        """
            + "#- lib/right.yaml\n"
            + loop.formatted("sub.yaml")
            + "#- lib/wrong.yaml\n"
            + loop.formatted("leaf.yaml")
            + "#- lib/leaf.yaml\n"
            + Pictures.SUB);
  }

  @Test
  void aStopIfThatWaitsForNothingCancelsAtOnce() {
    check(
        """
            steps:
              a: {plugin: OTHER, input: {}, stop_if: 5s}
            #                               ^^^^^^^ warning ineffective-value: any value but false meets stop_if
              b: {plugin: OTHER, input: {}, stop_if: !expr $.input.count}
            #                               ^^^^^^^ warning ineffective-value: any value but false meets stop_if
              c: {plugin: OTHER, input: {}, stop_if: !expr $.input.flag}
              d: {plugin: OTHER, input: {}, stop_if: !expr $.steps.a.outputs}
            """);
  }

  @Test
  void aStepWithoutEnabledIsNeverDisabled() {
    check(
        """
            steps:
              a: {plugin: OTHER, input: {}}
              b: {plugin: OTHER, input: {}, enabled: !expr $.input.flag}
              c: {plugin: OTHER, input: {}, wait_for: !expr $.steps.a.disabled.output}
            #                                               ^^^^^^^^^^^^^^^^^^^^^^^^^ warning disabled-dependency: the step "a" has no "enabled"
              d: {plugin: OTHER, input: {}, wait_for: !expr $.steps.b.disabled.output}
            """);
  }
}
