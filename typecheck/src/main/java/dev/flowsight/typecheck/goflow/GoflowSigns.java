package dev.flowsight.typecheck.goflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.recognition.Sign;
import java.util.List;

/** What gives a goflow file away. */
final class GoflowSigns {
  private GoflowSigns() {}

  static List<Sign> all() {
    return List.of(
        Sign.likely("agents").where(GoflowSigns::haveSources),
        Sign.likely("audit_dir"),
        Sign.likely("audit_retention"),
        Sign.likely("agent_search_paths"),
        Sign.possible("shared_memory"),
        Sign.likely("inline").where(agent -> agent.has("prompt")),
        Sign.possible("id", "agent"),
        Sign.possible("prompt").whereText(GoflowTemplates::occurIn),
        // Many examples in goflow's docs leave the agent out.
        Sign.likely("prompt", "id").whereText(GoflowTemplates::occurIn));
  }

  private static boolean haveSources(Node agents) {
    for (Entry agent : agents.entries()) {
      if (agent.value().has("file") || agent.value().has("inline")) {
        return true;
      }
    }
    return false;
  }
}
