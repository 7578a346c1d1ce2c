package dev.flowsight.runner.zenflow.plan;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One loaded workflow file: its tree, and its texts with variables and files filled in. */
public final class Plan {
  private final Run run;
  private final Analysis analysis;
  private final Workflow workflow;
  private final Map<Node, String> texts = new IdentityHashMap<>();
  private final Map<Node, String> innerTexts = new IdentityHashMap<>();

  /** Reads every {@code @file} now, as upstream does, so a step cannot change a later prompt. */
  public Plan(Run run, Analysis analysis) {
    this.run = run;
    this.analysis = analysis;
    this.workflow = Workflow.of(analysis.file(), analysis.document().root());
    for (Entry entry : workflow.keys().entries("agents")) {
      workflow
          .agent(entry.name())
          .flatMap(agent -> agent.scalar("prompt"))
          .ifPresent(text -> texts.put(text, load(text, false)));
    }
    for (ZenflowStep step : workflow.steps()) {
      step.keys().scalar("instructions").ifPresent(text -> texts.put(text, load(text, false)));
      for (ZenflowStep inner : step.innerSteps()) {
        inner
            .keys()
            .scalar("instructions")
            .ifPresent(text -> innerTexts.put(text, load(text, true)));
      }
    }
  }

  public Workflow workflow() {
    return workflow;
  }

  public Path folder() {
    return Objects.requireNonNull(analysis.file().getParent());
  }

  /** The path that a step includes. Loops do not know the registry. */
  public Path included(ZenflowStep step, boolean inLoop) {
    String name = step.include();
    return folder().resolve(inLoop ? name : workflow.included(name).orElse(name)).normalize();
  }

  public Optional<Section> agentOf(ZenflowStep step) {
    return workflow.agent(step.agent());
  }

  public String prompt(Section agent) {
    return agent.scalar("prompt").map(texts::get).orElse("");
  }

  public String instructions(ZenflowStep step, boolean inLoop) {
    return step.keys().scalar("instructions").map((inLoop ? innerTexts : texts)::get).orElse("");
  }

  /** The place of a key's value, or of the mapping if it lacks the key. */
  public Location at(Section owner, String key) {
    return run.at(analysis, owner.value(key).orElse(owner.node()).span());
  }

  private String load(Scalar scalar, boolean inLoop) {
    String text = expanded(inLoop ? scalar.text() : PromptText.sanitized(scalar.text()));
    if (!scalar.text().startsWith("@") || (inLoop && !analysis.asDocumented())) {
      return text;
    }
    try {
      return expanded(PromptText.load(Disk.FILES, folder(), text.substring(1)));
    } catch (PromptText.Unreadable e) {
      throw new Refusal("cannot read " + Spelling.quote(text.substring(1)) + ": " + e.reason())
          .at(run.at(analysis, scalar.span()));
    }
  }

  private String expanded(String text) {
    return PromptText.expanded(text, name -> run.options().environment().getOrDefault(name, ""));
  }
}
