package dev.flowsight.typecheck.zenflow.rules;

import static dev.flowsight.typecheck.Fixture.checkFindings;

import org.junit.jupiter.api.Test;

class UnknownToolRuleTest {
  @Test
  void onlyRealToolsCanBeListedAndAToolStepHasNoModel() {
    checkFindings(
        "zenflow",
        """
        name: t
        agents:
          a:
            description: Works.
            tools: [read, read_skill, submit_result]
        #                             ^^^^^^^^^^^^^ warning unknown-tool
            disallowedTools: [send_message]
        steps:
          - {id: work, agent: a}
          - {id: top, tool: glob, toolInput: {pattern: x}, model: m}
        #                                                  ^^^^^ error conflicting-keys
          - id: rounds
            loop:
              maxIterations: 1
              steps: [{id: inner, tool: glob, toolInput: {pattern: x}, model: m}]
        #                                                              ^^^^^ warning ignored-key
        """);
  }
}
