package dev.flowsight.typecheck.goflow.keys;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.util.Set;

/** Copilot and Claude read the same files, so a key that goflow does not know may well be meant. */
public final class AgentFileDecoding extends GoflowDecoding {
  /** Keys of those two that look like slips for goflow's. */
  private static final Set<String> OF_OTHERS =
      Set.of("mcpServers", "user-invokable", "disallowedTools", "color", "infer", "memory");

  private static final Set<String> FOR_THE_PROMPT =
      Set.of("prompt", "instructions", "system_prompt", "system");

  public AgentFileDecoding(Document document) {
    super(document);
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    if (!(entry.key() instanceof Scalar)) {
      return super.explainUnknownKey(finding, entry, owner);
    }
    String name = entry.name();
    boolean top = owner.is(GoflowRole.AGENT_FILE);
    if (top && FOR_THE_PROMPT.contains(name)) {
      return Finding.warning(
              Code.UNKNOWN_KEY, entry.nameSpan(), "goflow ignores " + Spelling.quote(name))
          .withHelp("the agent's prompt is the text below the front matter");
    }
    return top && !OF_OTHERS.contains(name) && !finding.fixes().isEmpty()
        ? finding
        : Finding.hint(
            Code.UNKNOWN_KEY, entry.nameSpan(), "goflow ignores " + Spelling.quote(name));
  }
}
