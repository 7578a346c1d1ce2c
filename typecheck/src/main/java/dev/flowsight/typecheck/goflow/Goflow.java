package dev.flowsight.typecheck.goflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.lowering.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** goflow: a graph of prompts, each given to an agent. */
public final class Goflow implements Dialect {
  @Override
  public String name() {
    return "goflow";
  }

  /** zenflow shares many keys, so one key borrowed from it must not change the language. */
  @Override
  public int recognise(Path file, Node root) {
    if (!(root.has("steps") || root.has("agents")) || root.has("apiVersion") || root.has("kind")) {
      return 0;
    }
    int anchors =
        count(
            root.get("config").orElse(null),
            "audit_dir",
            "audit_retention",
            "agent_search_paths",
            "shared_memory");
    int ours = count(root, "inputs", "config", "output", "skills");
    int theirs = count(root, "version", "options", "includes");
    for (Entry agent : root.entries("agents")) {
      int sources = count(agent.value(), "file", "inline");
      anchors += sources;
      ours += sources;
      theirs += count(agent.value(), "description");
    }
    boolean likeOurs = false;
    int foreign = 0;
    for (Node step : root.items("steps")) {
      // Many examples in goflow's docs leave the agent out.
      likeOurs |=
          count(step, "id", "prompt") == 2
              && (step.has("agent") || Prompts.holdsTemplate(Fields.text(step, "prompt")));
      for (Entry entry : step.entries()) {
        foreign += GoflowKeys.UPSTREAM.step.fields().containsKey(entry.name()) ? 0 : 1;
      }
      ours += count(step, "prompt", "depends_on", "retry_count", "extra_dirs", "interactive");
      theirs +=
          count(
              step,
              "instructions",
              "dependsOn",
              "contextFiles",
              "retries",
              "maxRetries",
              "include",
              "loop");
    }
    // Other agent tools have such steps too, among keys of their own.
    boolean anchored = anchors > 0 || (likeOurs && foreign < Math.max(2, ours));
    return anchored && ours > theirs ? ours : 0;
  }

  private static int count(@Nullable Node node, String... keys) {
    int found = 0;
    for (String key : keys) {
      found += node != null && node.has(key) ? 1 : 0;
    }
    return found;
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
    Inputs.checkFile(input, workflow);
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
}
