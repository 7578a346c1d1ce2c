package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.AgentLookup;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.List;

/** Checks the agent that a step names. */
final class AgentUseCheck {
  private final FileContext file;
  private final Lowering lower;
  private final AgentLookup agents;

  AgentUseCheck(FileContext file) {
    this.file = file;
    this.lower = file.lower();
    this.agents = file.agents();
  }

  void check(Scalar name) {
    Span span = name.textSpan();
    AgentLookup.Origin origin = agents.origin(name.text());
    AgentFile found =
        origin == AgentLookup.Origin.DECLARED ? null : agents.discovered(name.text()).orElse(null);
    Reference reference = Reference.to(file.agentId(name.text()), span);
    String unknown = "no agent is named " + Spelling.quote(name.text());
    boolean unnamed = name.isNull() || name.text().isEmpty();
    if (origin == AgentLookup.Origin.DISCOVERY) {
      if (lower.cursor().isOn(span)) {
        lower.cursor().offer(span, this::candidates);
      }
      if (found != null) {
        AgentMention.state(lower, found, span);
      } else if (!unnamed) {
        lower.add(
            Finding.warning(Code.UNKNOWN_AGENT, span, unknown)
                .withHelp(
                    "goflow looks in .github/agents, .claude/agents, agent_search_paths and ~/.copilot/agents; the last is not checked here")
                .suggesting(name.text(), agents.discoveredNames()));
      }
    } else if (origin == AgentLookup.Origin.UNDECLARED && found != null) {
      lower.add(reference.whenMissing(null));
      lower.add(
          Finding.error(Code.UNKNOWN_AGENT, span, unknown + " under \"agents\"")
              .withHelp(
                  "an agent file has this name, but goflow uses discovered agents only in a workflow without \"agents\""));
    } else {
      lower.add(
          origin == AgentLookup.Origin.UNREADABLE || unnamed
              ? reference.whenMissing(null)
              : reference);
    }
  }

  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (String name : agents.discoveredNames()) {
      candidates.add(AgentMention.candidate(agents.discovered(name).orElseThrow()));
    }
    return candidates;
  }
}
