package dev.flowsight.typecheck.stepflow;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

/** What the 0.13 server does with a flow, as seen by running it. */
class ServerRulesTest {
  @Test
  void aRoutesListsNameComponentsByTheirIds() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: a, component: /open/noop}
        #                      ^^^^^^^^^^ error unrouted-component: the id of "/open/noop" is "/noop"
          - {id: b, component: /shut/noop}
          - {id: c, component: /py/greet}
          - {id: d, component: /py/double}
        #                      ^^^^^^^^^^ warning unrouted-component: the id of "/py/double" is most likely "double"
        output: [{$step: a}, {$step: b}, {$step: c}, {$step: d}]
        #- stepflow-config.yml
        plugins: {builtin: {type: builtin}, py: {type: grpc, queueName: py}}
        routes:
          /open: [{plugin: builtin, componentAllow: [noop]}]
          /shut: [{plugin: builtin, componentDeny: [noop]}]
          /py: [{plugin: py, componentAllow: [hello_v2, /double]}]
        """);
  }

  @Test
  void aDefaultNeedsTheFieldsThatAreRead() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: settings, component: /builtin/load_file, input: {path: a.json}, onError: {action: useDefault, defaultValue: {data: {tags: []}}}}
          - {id: tested, component: /py/fetch, onError: {action: useDefault, defaultValue: {ok: false}}}
          - {id: empty, component: /py/fetch, onError: {action: useDefault}}
        output:
          - {$step: settings, path: $.data.tags}
          - {$step: settings, path: metadata}
        #                           ^^^^^^^^ warning unknown-field: this fails when "settings" falls back on its default: "defaultValue" has no field "metadata"
          - {$step: settings, path: "$.data.tags[0]"}
        #                            ^^^^^^^^^^^^^^ warning unknown-field: this fails when "settings" falls back on its default
          - {$step: settings, path: dtaa}
        #                           ^^^^ error unknown-field: the result of "settings" has no field "dtaa"
          - {$if: {$step: tested, path: ok}, then: {$step: tested, path: body}}
          - {$step: empty, path: body}
        """);
  }

  @Test
  void anInlineDefaultComesAfterTheSchemas() {
    checkFindings(
        "stepflow",
        """
        schemas:
          properties:
            variables:
              required: [needed]
              properties:
                limit: {type: integer}
                token: {type: [string, "null"]}
                region: {type: string, default: eu}
                needed: {type: integer}
        output:
          - {$variable: limit, default: 20}
        #                      ^^^^^^^ warning inert-key: this default is never used: when it is not given, "limit" is 0
          - {$variable: token, default: none}
        #                      ^^^^^^^ warning inert-key: this default is never used: when it is not given, "token" is null
          - {$variable: region, default: us}
        #                       ^^^^^^^ warning inert-key: this default is never used: the schema's comes first
          - {$variable: region, default: eu}
        #                       ^^^^^^^ hint inert-key
          - {$variable: needed, default: 20}
        """);
  }

  @Test
  void aVariablesSchemaThatIsNoMappingCrashesTheServer() {
    checkFindings(
        "stepflow",
        """
        schemas:
          $defs: []
        #        ^^ error type-mismatch
          properties:
            variables:
              type: object
              properties:
                region: string
        #       ^^^^^^ error type-mismatch: the schema under "region" is not a mapping
                blank:
        #       ^^^^^ error type-mismatch: the schema under "blank"
                tags: {type: array, items: true}
        #                           ^^^^^ error type-mismatch: the schema under "items"
                db: {type: object, properties: {host: true}}
        #                                       ^^^^ error type-mismatch: the schema under "host"
                unsearched: {items: true, properties: {host: true}}
        output: {$variable: region}
        """);
  }

  @Test
  void variablesAreTheKeysOfProperties() {
    checkFindings(
        "stepflow",
        """
        schemas: {properties: {variables: {description: none so far}}}
        output: {$variable: region, default: eu}
        #                   ^^^^^^ error unknown-variable
        """);
  }

  @Test
  void schemasMustBeAMapping() {
    checkFindings(
        "stepflow",
        """
        schemas: true
        #        ^^^^ error type-mismatch
        output: 1
        """);
  }

  @Test
  void aSchemaUnderTheSingularKeyIsIgnored() {
    checkFindings(
        "stepflow",
        """
        schema: {type: object}
        #^^^^^ warning unknown-key: upstream ignores "schema"; did you mean "schemas"?
        output: {$input: a}
        """);
  }

  @Test
  void theToolsOfAnMcpPluginCannotBeCalled() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: call, component: /shout}
        #                         ^^^^^^ warning engine-defect: StepFlow 0.13 cannot call the tools of an "mcp" plugin
          - {id: own, component: /noop}
        output: [{$step: call}, {$step: own}]
        #- stepflow-config.yml
        plugins: {builtin: {type: builtin}, tools: {type: mcp, command: tools}}
        routes: {/: [{plugin: builtin}, {plugin: tools}]}
        """);
  }

  @Test
  void mcpWorksUnderAnOlderConfig() {
    checkFindings(
        "stepflow",
        """
        steps: [{id: call, component: /tools/shout}]
        output: {$step: call}
        #- stepflow-config.yml
        plugins: {tools: {type: mcp, command: tools}}
        routes: {"/tools/{*component}": [{plugin: tools}]}
        """);
  }

  @Test
  void aNumberIsTextOnlyInAYamlFile() {
    checkFindings(
        "stepflow",
        """
        name: "2"
        version: 1.0
        #        ^^^ hint engine-defect: the 0.13 server refuses this without quotes
        steps:
          - {id: 1, component: /builtin/noop, mustExecute: true}
        #        ^ hint engine-defect
        output: {$input: $}
        """);
  }

  @Test
  void storingAFlowLosesItsIntegers() {
    checkFindings(
        "stepflow",
        """
        steps:
          - id: pause
            component: /builtin/sleep
            input: {duration_ms: 0b11, passthrough: 5}
        #                        ^^^^ hint engine-defect: the 0.13 server's POST /flows makes this "duration_ms" a float, and the step then fails
            onError: {action: retry, maxRetries: 2}
        #                                        ^ hint engine-defect: the 0.13 server's POST /flows makes this "maxRetries" a float, and then refuses the flow
          - id: loop
            component: /builtin/iterate
            input: {max_iterations: 3, initial_input: 1, flow: {$literal: {output: {result: 1}}}}
        #                           ^ hint engine-defect
          - {id: given, component: /builtin/sleep, input: {duration_ms: {$input: ms}}}
        output: [{$step: pause}, {$step: loop}, {$step: given}]
        """);
  }

  @Test
  void anIntegerHasAtMost64Bits() {
    checkFindings(
        "stepflow",
        """
        output: [{$input: a}, 18446744073709551615, 18446744073709551616]
        #                                           ^^^^^^^^^^^^^^^^^^^^ error invalid-value: upstream refuses an integer of more than 64 bits
        """);
  }

  @Test
  void aPathThatIsAMappingIsOneFault() {
    checkFindings(
        "stepflow",
        """
        output:
          - {$input: {input: 5}}
        #            ^^^^^^^^^^ error type-mismatch: expected a string, found a mapping
          - {$variable: {variable: 5}}
        #               ^^^^^^^^^^^^^ error type-mismatch: expected a string, found a mapping
        """);
  }

  @Test
  void anInputUnderAMisspeltKeyIsMissing() {
    checkFindings(
        "stepflow",
        """
        steps:
          - {id: pause, component: /builtin/sleep, inptu: {duration_ms: {$input: ms}}}
        #                                          ^^^^^ error unknown-key
        output: {$step: pause}
        """);
  }
}
