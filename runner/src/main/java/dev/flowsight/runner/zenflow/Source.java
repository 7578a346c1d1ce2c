package dev.flowsight.runner.zenflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.PromptText;
import dev.flowsight.typecheck.zenflow.Section;
import dev.flowsight.typecheck.zenflow.Step;
import dev.flowsight.typecheck.zenflow.Workflow;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One loaded workflow file: its tree, and its texts with variables and files filled in. */
final class Source {
  private final Run run;
  private final Analysis analysis;
  private final Workflow workflow;
  private final Map<Node, String> texts = new IdentityHashMap<>();
  private final Map<Node, String> innerTexts = new IdentityHashMap<>();

  /** Reads every {@code @file} now, as upstream does, so a step cannot change a later prompt. */
  Source(Run run, Analysis analysis) {
    this.run = run;
    this.analysis = analysis;
    this.workflow = Workflow.of(analysis.file(), analysis.document().root());
    for (Entry entry : workflow.keys().entries("agents")) {
      workflow
          .agent(entry.name())
          .flatMap(agent -> agent.scalar("prompt"))
          .ifPresent(text -> texts.put(text, load(text, false)));
    }
    for (Step step : workflow.steps()) {
      step.keys().scalar("instructions").ifPresent(text -> texts.put(text, load(text, false)));
      for (Step inner : step.innerSteps()) {
        inner
            .keys()
            .scalar("instructions")
            .ifPresent(text -> innerTexts.put(text, load(text, true)));
      }
    }
  }

  Workflow workflow() {
    return workflow;
  }

  Path folder() {
    return Objects.requireNonNull(analysis.file().getParent());
  }

  /** The path that a step includes. Loops do not know the registry. */
  Path included(Step step, boolean inLoop) {
    String name = step.include();
    return folder().resolve(inLoop ? name : workflow.included(name).orElse(name)).normalize();
  }

  Optional<Section> agentOf(Step step) {
    return workflow.agent(step.agent());
  }

  String prompt(Section agent) {
    return agent.scalar("prompt").map(texts::get).orElse("");
  }

  String instructions(Step step, boolean inLoop) {
    return step.keys().scalar("instructions").map((inLoop ? innerTexts : texts)::get).orElse("");
  }

  /** The place of a key's value, or of the mapping if it lacks the key. */
  Location at(Section owner, String key) {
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
