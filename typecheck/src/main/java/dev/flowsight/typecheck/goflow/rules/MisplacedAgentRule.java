package dev.flowsight.typecheck.goflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Set;

/** An agent that a step uses is defined, but not under {@code agents}, so goflow never finds it. */
public final class MisplacedAgentRule {
  private MisplacedAgentRule() {}

  /** One slip misplaces them all, so only the first is reported. */
  public static void check(FileContext file, Set<String> usedAgents) {
    for (String name : usedAgents) {
      Span definition = file.agents().misplaced(name);
      if (definition != null) {
        String message =
            "goflow does not find the agent "
                + Spelling.quote(name)
                + ": it is not under a top-level \"agents\"";
        file.lower().add(Finding.error(Code.UNKNOWN_AGENT, definition, message));
        return;
      }
    }
  }
}
