package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.goflow.syntax.AgentDeclaration;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;

/** An agent that gives both {@code file} and {@code inline}, or neither. */
public final class AgentSourceRule {
  private AgentSourceRule() {}

  public static void check(Lowering lower, AgentDeclaration agent) {
    Entry inline = agent.inlineEntry();
    if (agent.fileScalar() != null && inline != null) {
      lower.add(
          Finding.warning(
              Code.CONFLICTING_KEYS,
              inline.nameSpan(),
              "\"inline\" is ignored, because \"file\" is given"));
    } else if (AgentDeclaration.lacksSource(agent.entry().value())) {
      lower.add(withoutSource(agent));
    }
  }

  /** This one finding stands for those of the agent's keys. */
  private static Finding withoutSource(AgentDeclaration agent) {
    Entry file = agent.misspeltFile();
    if (file != null) {
      return misspelt(file, "file");
    }
    Entry inline = agent.misspeltInline();
    if (inline != null) {
      return misspelt(inline, "inline");
    }
    Finding finding =
        Finding.error(
            Code.MISSING_KEY,
            agent.entry().nameSpan(),
            "the agent " + Spelling.quote(agent.name()) + " needs \"file\" or \"inline\"");
    return agent.hasStrayInlineKeys()
        ? finding.withHelp("its prompt, tools and model belong under \"inline\"")
        : finding;
  }

  private static Finding misspelt(Entry written, String meant) {
    return Finding.error(
            Code.UNKNOWN_KEY,
            written.nameSpan(),
            "unknown key " + Spelling.quote(written.name()) + " in agent")
        .suggesting(Spelling.Guess.meant(meant));
  }
}
