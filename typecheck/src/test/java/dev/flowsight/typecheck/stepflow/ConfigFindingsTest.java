package dev.flowsight.typecheck.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.flowsight.typecheck.Fixture;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.CompanionUse;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The verdicts are those of the 0.13 server; those for older releases come from their source. */
class ConfigFindingsTest {
  private static final String CURRENT_FLOW =
      """
        #- flow.yaml
        steps: [{id: pass, component: /builtin/noop, input: {a: 1}}]
        output: {$step: pass}
        """;
  private static final String OLD_FLOW =
      """
        #- old.yaml
        steps: [{id: keep, component: /builtin/put_blob, input: {data: 1}}]
        output: {$from: {step: keep}}
        """;

  private static void check(String config, String flows) {
    Fixture.checkFindings(null, "#- stepflow-config.yml\n" + config + flows);
  }

  @Test
  void aPluginNeedsAKnownTypeAndThatTypesKeys() {
    check(
        """
        plugins:
          builtin: {type: builtin, name: core}
        #                          ^^^^ error unknown-key
          typo: {type: gprc, queueName: py}
        #              ^^^^ error invalid-value: "gprc" is not one of
          py: {type: grpc, command: worker}
        # ^^ error missing-key: the key "queueName" is missing
          web: {type: grpc, queueName: web, queueTimeoutSecs: 0}
        #                                                     ^ error invalid-value
          tools: {type: mcp, command: serve}
        # ^^^^^ error missing-key: the key "args" is missing
        routes: {/builtin: [{plugin: builtin}]}
        """,
        CURRENT_FLOW);
  }

  @Test
  void aNumberIsNoTextAndAFractionIsNoCount() {
    check(
        """
        workingDirectory: 2024
        plugins:
          py:
            type: grpc
            queueName: py
            command: null
            args: [--port, 8080]
        #                  ^^^^ error type-mismatch
            env: {DEBUG: true, 7: x}
        #                ^^^^ error type-mismatch
        #                      ^ error type-mismatch: a key must be text here
        routes: {/py: [{plugin: py}]}
        retry: {transportMaxRetries: 3.0, backoff: null}
        #                            ^^^ error type-mismatch
        """,
        CURRENT_FLOW);
  }

  @Test
  void aRouteIsOneSegmentAndLeadsToAPlugin() {
    check(
        """
        plugins: {builtin: {type: builtin}}
        routes:
          /builtin/: [{plugin: builtin}]
        # ^^^^^^^^^ error invalid-value: a route's prefix has no "/" at its end
          /core/blobs: [{plugin: builtin}]
        # ^^^^^^^^^^^ error invalid-value: a route's key is "/" or one segment
          /py: [{plugin: python}]
        #                ^^^^^^ error unknown-plugin: no plugin is named "python"
          tools: [{plugin: builtin}]
        # ^^^^^ warning ineffective-value: this route matches nothing
          /one: {plugin: builtin}
        #       ^^^^^^^^^^^^^^^^^ error type-mismatch
        """,
        CURRENT_FLOW);
  }

  @Test
  void whatTheServerIgnoresIsAWarning() {
    check(
        """
        plugins:
          py: {type: grpc, queueName: py, env: {KEY: "${KEY}"}}
        #                                             ^^^^^^ warning ineffective-value: a grpc plugin does not replace variables
          spare: {type: builtin}
        # ^^^^^ hint unused-plugin
        routes:
          /py:
            - {plugin: py, stream: TASKS, component: /udf}
        #                  ^^^^^^ warning ignored-key: only a nats plugin reads "stream"
        #                                 ^^^^^^^^^ warning old-syntax
            - {plugin: py, conditions: [{path: model.name, value: big}]}
        #                                      ^^^^^^^^^^ warning dotted-path
        stateStore: {type: inMemory}
        #^^^^^^^^^ warning old-syntax: since 0.10 the server ignores "stateStore"
        recovery: {leaseTtlSecs: 2, checkInterval: 5}
        #                        ^ warning engine-defect
        #                           ^^^^^^^^^^^^^ warning unknown-key
        """,
        CURRENT_FLOW);
  }

  @Test
  void theServersOwnSettingsAreChecked() {
    check(
        """
        plugins: {bus: {type: nats, url: "nats://localhost", consumer: workers}}
        routes: {/bus: [{plugin: bus}]}
        #                        ^^^ error missing-key: neither this rule nor its plugin names a "stream"
        retry: {backoff: {type: linear}}
        #                       ^^^^^^ error invalid-value
        storageConfig:
          metadata: {type: sqlite, databaseUrl: state.db}
        #                                       ^^^^^^^^ error invalid-value: a database's URL starts with
          blobs: {type: filesystem}
          journal: {type: filesystem}
        #                 ^^^^^^^^^^ error invalid-value
        leaseManager: {type: etcd}
        #^^^^^^^^^^^ error missing-key: the key "endpoints" is missing
        """,
        CURRENT_FLOW);
  }

  @Test
  void aMockNeedsItsSchemasAndWholeOutcomes() {
    check(
        """
        plugins:
          shop:
            type: mock
            components:
              /stock:
        #     ^^^^^^ error missing-key: the key "output_schema" is missing
                input_schema: true
                behaviors:
                  {sku: A1}: {error: lost}
                  {sku: A1}: {outcome: success, result: null}
        #         ^^^^^^^^^ error duplicate-key
                  B2: {outcome: failed, error: {code: 500, message: gone}}
        #                                             ^^^ error old-syntax: since 0.12 an error's code is a name
                  C3: {outcome: success}
        #         ^^ error missing-key: the key "result" is missing
              price:
        #     ^^^^^ warning ineffective-value: without a leading "/"
                input_schema: {}
                output_schema: {}
                behaviors:
                  {sku: A1}: {outcome: success, result: 3}
        #         ^^^^^^^^^ error engine-defect: StepFlow 0.13 does not start
        routes: {/shop: [{plugin: shop}]}
        """,
        CURRENT_FLOW);
  }

  @Test
  void aPatternIsAHintBesideOldFlowsAndAWarningBesideACurrentOne() {
    String config =
        """
        plugins: {builtin: {type: builtin}}
        routes:
          "/builtin/{*component}": [{plugin: builtin}]
        #  ^^^^^^^^^^^^^^^^^^^^^ %s old-syntax
        """;
    check(config.formatted("hint"), "");
    check(config.formatted("hint"), OLD_FLOW);
    check(config.formatted("warning"), CURRENT_FLOW);
    check(config.formatted("warning"), CURRENT_FLOW + OLD_FLOW);
  }

  @Test
  void whatIsOldAmongPrefixesWorksInNoRelease() {
    String config =
        """
        plugins:
          builtin: {type: builtin}
          py: {type: stepflow, command: worker}
        #            ^^^^^^^^ error old-syntax
        routes:
          /builtin: [{plugin: builtin}]
          "/py/{*component}": [{plugin: py}]
        #  ^^^^^^^^^^^^^^^^ error old-syntax
        """;
    check(config, CURRENT_FLOW);
    check(config, "");
  }

  @Test
  void anOldConfigIsHeldToItsOwnRelease() {
    check(
        """
        plugins:
          web: {type: stepflow, transport: http, url: "http://localhost:${PORT}"}
          py: {type: stepflow, command: worker, args: []}
        # ^^ error missing-key: the key "transport" is missing
        routes:
          /udf: [{plugin: py}]
          /builtin: [{plugin: py}]
        # ^^^^^^^^ warning ineffective-value: the rest of this config is for a release before 0.13
          /web/fixed: [{plugin: web, component: /other}]
          "/web/{*rest}/more": [{plugin: web}]
        #  ^^^^^^^^^^^^^^^^^ error invalid-value
        stateStore: {type: sqlite, databaseUrl: "sqlite::memory:"}
        retry: {transportMaxRetries: 1}
        #^^^^ warning unknown-key: the releases that read "$from" ignore "retry"
        """,
        OLD_FLOW);
  }

  @Test
  void aRouteForOneWholePathIsNoPrefix() {
    check(
        """
        plugins: {py: {type: grpc, queueName: py}}
        routes:
          /udf: [{plugin: py}]
          "/py/{*component}": [{plugin: py}]
        #  ^^^^^^^^^^^^^^^^ warning old-syntax
        """,
        "#- flow.yaml\nsteps: [{id: a, component: /udf}]\noutput: {$step: a}\n");
  }

  @Test
  void thePluginsWereAListOnlyInTheFirstReleases() {
    check(
        "plugins: [{name: builtin, type: builtin}, {name: py, type: stdio, command: uv, args: []}]\n",
        OLD_FLOW);
    check(
        """
        plugins: [{name: builtin, type: builtin}]
        #        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error type-mismatch
        routes: {/builtin: [{plugin: builtin}]}
        """,
        CURRENT_FLOW);
  }

  @Test
  void fixMendsOnlyWhatNoReleaseRuns() {
    Fixture.checkFix(
        null,
        """
        #- stepflow-config.yml
        plugins:
          builtin: {type: bultin}
          py: {type: grpc, queueName: py, args: [8080]}
        routes:
          /builtin/: [{plugin: builtin}]
          "/py/{*component}": [{plugin: py}]
        """
            + CURRENT_FLOW,
        """
        plugins:
          builtin: {type: builtin}
          py: {type: grpc, queueName: py, args: ['8080']}
        routes:
          /builtin: [{plugin: builtin}]
          "/py": [{plugin: py}]
        """);
  }

  @Test
  void aMigrationRewritesRoutesWorkersAndTheStoreAtOnce() {
    Fixture.checkOfferedFixes(
        null,
        """
        #- stepflow-config.yml
        plugins:
          builtin: {type: builtin}
          py:
            type: stepflow
            transport: stdio # stays
            command: uv
            args: [run, stepflow_py]
        routes:
          "/{component}": [{plugin: builtin}]
          "/py/{*component}": [{plugin: py}]
        stateStore: {type: inMemory}
        """
            + OLD_FLOW,
        """
        plugins:
          builtin: {type: builtin}
          py:
            type: grpc
            queueName: py # stays
            command: uv
            args: [run, stepflow_worker]
        routes:
          "/": [{plugin: builtin}]
          "/py": [{plugin: py}]
        storageConfig: {type: inMemory}
        """);
  }

  @Test
  void aConfigOfAnotherNameIsKnownByItsContentBesideAFlow() {
    String config = "plugins: {b: {type: builtin}}\nroutes: {/b: [{plugin: b}]}\n";
    assertEquals(
        List.of(true, true, false, false, false),
        Stream.of(
                "#- stepflow-config-dev.yaml\n" + config,
                "#- staging.yml\n" + config + CURRENT_FLOW,
                "#- staging.yml\n" + config,
                "#- gateway.yml\nplugins: {cors: {type: http}}\nroutes: {/b: [{plugin: cors}]}\n"
                    + CURRENT_FLOW,
                "#- stepflow-configmap.yaml\napiVersion: v1\nkind: ConfigMap\n" + CURRENT_FLOW)
            .map(picture -> new Fixture(null, picture).analyze().companion() != null)
            .toList());
  }

  @Test
  void aConfigInAFlowsTestsGetsTheSameCheck() {
    Fixture.checkFindings(
        "stepflow",
        """
        steps: [{id: a, component: /py/clean}]
        output: {$step: a}
        test:
          config:
            plugins: {py: {type: grpc}}
        #             ^^ error missing-key: the key "queueName" is missing
            routes: {/py: [{plugin: python}]}
        #                           ^^^^^^ error unknown-plugin
        """);
  }

  @Test
  void aFlowLeavesItsConfigsErrorsToTheConfigAndSaysWhatIsUnchecked() {
    for (String second :
        List.of(
            "routes: {/builtin: [{plugin: gone}]}",
            "routes: {/builtin: [{plugin: b}]}}",
            "routes: {/builtin: [{plugin: b, conditions: 1}]}")) {
      Analysis flow =
          new Fixture(
                  null,
                  CURRENT_FLOW + "#- stepflow-config.yml\nplugins: {b: {type: builtin}}\n" + second)
              .analyze();
      assertEquals(List.of(), Fixture.describe(flow, false));
      assertEquals(
          List.of(
              "the config \"stepflow-config.yml\": the flow is not fully checked against it, as it has an error on line 2"),
          flow.unchecked().stream().map(part -> part.what() + ": " + part.why()).toList());
    }
  }

  @Test
  void aFlowUsesTheSettingsConfigAndThatOfItsTests() {
    Fixture project =
        new Fixture(
            null,
            """
        steps: [{id: a, component: /core/noop}, {id: b, component: /builtin/noop}]
        #                                                          ^^^^^^^^^^^^^ error unrouted-component: no route in staging.yml
        output: [{$step: a}, {$step: b}]
        test: {configFile: ci.yml}
        #- .flowsight.yaml
        companions: {"*.yaml": {config: staging.yml}}
        #- staging.yml
        {plugins: {b: {type: builtin}}, routes: {/core: [{plugin: b}]}}
        #- ci.yml
        {plugins: {}, routes: {}}
        #- stepflow-config.yml
        {plugins: {b: {type: builtin}}, routes: {/builtin: [{plugin: b}]}}
        """);
    project.checkFindings();
    assertEquals(
        List.of(Fixture.FOLDER.resolve("staging.yml"), Fixture.FOLDER.resolve("ci.yml")),
        project.analyze().uses().stream().map(CompanionUse::file).toList());
  }
}
