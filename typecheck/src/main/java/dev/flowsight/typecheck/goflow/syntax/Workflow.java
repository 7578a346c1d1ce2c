package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.structure.GoMapping;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A goflow workflow as its engine reads it. Like every view here, it reads its node only when it is
 * asked, and text that is not given is empty.
 */
public record Workflow(Node root) {
  /** The view of a file's tree, with its merges applied. */
  public static Workflow of(Node written) {
    return new Workflow(Merges.apply(written));
  }

  public String name() {
    return GoMapping.text(root, "name");
  }

  public GoflowConfig config() {
    return new GoflowConfig(GoMapping.section(root, "config"));
  }

  public List<InputDeclaration> inputs() {
    List<InputDeclaration> inputs = new ArrayList<>();
    for (Entry entry : root.entries("inputs")) {
      inputs.add(new InputDeclaration(entry));
    }
    return inputs;
  }

  /** Whether no fault can hide an input. */
  public boolean inputsAreReadable() {
    Node inputs = GoMapping.given(root, "inputs");
    return inputs == null ? !root.broken() : inputs instanceof Mapping && !inputs.broken();
  }

  /** Without {@code agents}, goflow discovers them. Even an empty mapping shuts discovery out. */
  public boolean declaresAgents() {
    return GoMapping.given(root, "agents") != null;
  }

  public @Nullable Entry agentsEntry() {
    return root.entry("agents").orElse(null);
  }

  public List<AgentDeclaration> agents() {
    List<AgentDeclaration> agents = new ArrayList<>();
    for (Entry entry : root.entries("agents")) {
      agents.add(new AgentDeclaration(entry));
    }
    return agents;
  }

  /** Whether no fault can hide a declared agent. */
  public boolean agentsAreReadable() {
    Node agents = GoMapping.given(root, "agents");
    return agents == null
        ? !root.broken() && GoMapping.misspelt(root, "agents") == null
        : agents instanceof Mapping && !agents.broken();
  }

  /** The prompt of a step's agent, if the workflow itself holds it. */
  public @Nullable Scalar systemPromptOf(GoflowStep step) {
    Entry agent = GoMapping.section(root, "agents").entry(step.agent()).orElse(null);
    return agent == null ? null : new AgentDeclaration(agent).inlinePrompt();
  }

  public @Nullable Entry stepsEntry() {
    return root.entry("steps").orElse(null);
  }

  /** In file order. goflow drops an item that is null. */
  public List<GoflowStep> steps() {
    List<GoflowStep> steps = new ArrayList<>();
    for (Node item : GoMapping.itemsOf(GoMapping.given(root, "steps"))) {
      steps.add(new GoflowStep(item));
    }
    return steps;
  }

  public @Nullable Entry outputEntry() {
    return root.entry("output").orElse(null);
  }

  public ReportSettings output() {
    return new ReportSettings(GoMapping.section(root, "output"));
  }
}
