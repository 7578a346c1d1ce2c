package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.syntax.AgentDeclaration;
import dev.flowsight.typecheck.goflow.syntax.InputDeclaration;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Set;

/** An input that no prompt reads, or an agent that no step uses. */
public final class UnusedInputOrAgentRule {
  private UnusedInputOrAgentRule() {}

  public static void check(FileContext file, Set<String> readInputs, Set<String> usedAgents) {
    for (InputDeclaration input : file.workflow().inputs()) {
      if (!readInputs.contains(input.name())) {
        file.lower().add(unused(Code.UNUSED_INPUT, input.entry(), "no prompt reads the input "));
      }
    }
    for (AgentDeclaration agent : file.workflow().agents()) {
      if (!usedAgents.contains(agent.name())) {
        file.lower().add(unused(Code.UNUSED_AGENT, agent.entry(), "no step uses the agent "));
      }
    }
  }

  private static Finding unused(Code code, Entry entry, String message) {
    return Finding.hint(code, entry.nameSpan(), message + Spelling.quote(entry.name()))
        .withMark(Finding.Mark.UNUSED);
  }
}
