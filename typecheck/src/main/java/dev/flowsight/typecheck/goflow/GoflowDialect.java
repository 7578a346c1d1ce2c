package dev.flowsight.typecheck.goflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.goflow.check.InputCheck;
import dev.flowsight.typecheck.goflow.check.WorkflowCheck;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** goflow: a graph of prompts, each given to an agent. */
public final class GoflowDialect implements Dialect {
  /** The file that describes a run, in the folder of its audit. */
  public static final String RUN_RECORD = "workflow.meta.json";

  @Override
  public String name() {
    return "goflow";
  }

  @Override
  public List<Sign> signs() {
    return List.of(
        Sign.likely("agents").where(GoflowDialect::haveSources),
        Sign.likely("audit_dir"),
        Sign.likely("audit_retention"),
        Sign.likely("agent_search_paths"),
        Sign.possible("shared_memory"),
        Sign.likely("inline").where(agent -> agent.has("prompt")),
        Sign.possible("id", "agent"),
        Sign.possible("prompt").whereText(PromptTemplateCheck::holdsTemplate),
        // Many examples in goflow's docs leave the agent out.
        Sign.likely("prompt", "id").whereText(PromptTemplateCheck::holdsTemplate));
  }

  private static boolean haveSources(Node agents) {
    for (Entry agent : agents.entries()) {
      if (agent.value().has("file") || agent.value().has("inline")) {
        return true;
      }
    }
    return false;
  }

  @Override
  public void lower(Lowering lower) {
    new WorkflowCheck(lower).run();
  }

  @Override
  public Type keys() {
    return GoflowKeys.UPSTREAM.workflow;
  }

  @Override
  public void checkInput(Lowering input, Analysis workflow) {
    InputCheck.checkFile(input, workflow);
  }

  @Override
  public String skeleton() {
    return """
        name: summary
        inputs:
          topic:
            description: What to write about
        agents:
          writer:
            inline:
              prompt: You write short, plain prose.
        steps:
          - id: draft
            agent: writer
            prompt: "Write about {{inputs.topic}}."
          - id: shorten
            agent: writer
            depends_on: [draft]
            prompt: "Halve this text: {{steps.draft.output}}"
        """;
  }

  @Override
  public List<String> runRecordFiles() {
    return List.of(RUN_RECORD);
  }
}
