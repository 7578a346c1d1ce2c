package dev.flowsight.runner.zenflow.plan;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One checked workflow file, ready to run: its texts have their variables and files filled in. */
public final class Plan {
  private final Run run;
  private final Analysis analysis;
  private final Workflow workflow;
  private final Map<String, AgentSection> agents;
  private final Map<Node, String> texts = new IdentityHashMap<>();
  private final Map<Node, String> innerTexts = new IdentityHashMap<>();

  /** Reads every {@code @file} now, as upstream does, so a step cannot change a later prompt. */
  private Plan(Run run, Analysis analysis) {
    this.run = run;
    this.analysis = analysis;
    this.workflow = Workflow.of(analysis.file(), analysis.document().root());
    this.agents = workflow.agents();
    for (AgentSection agent : agents.values()) {
      agent.promptKey().scalar().ifPresent(text -> texts.put(text, load(text, false)));
    }
    for (ZenflowStep step : workflow.steps()) {
      step.instructionsKey().scalar().ifPresent(text -> texts.put(text, load(text, false)));
      for (ZenflowStep inner : step.innerSteps()) {
        inner.instructionsKey().scalar().ifPresent(text -> innerTexts.put(text, load(text, true)));
      }
    }
  }

  /** The run's own workflow. */
  public static Plan of(Run run) {
    return new Plan(run, run.analysis());
  }

  /** An included file as it is now. One with errors is refused. */
  public Plan loadIncluded(Path file) {
    return new Plan(run, run.load(file));
  }

  public Workflow workflow() {
    return workflow;
  }

  public Path folder() {
    return Objects.requireNonNull(analysis.file().getParent());
  }

  /** The path that a step includes. Loops do not know the names under {@code includes}. */
  public Path includedFile(ZenflowStep step, boolean inLoop) {
    return folder().resolve(inLoop ? step.include() : workflow.pathIncludedBy(step)).normalize();
  }

  public Optional<AgentSection> agentOf(ZenflowStep step) {
    return Optional.ofNullable(agents.get(step.agent()));
  }

  public Optional<AgentSection> judgeOf(LoopSection loop) {
    return Optional.ofNullable(agents.get(loop.untilAgent()));
  }

  public String prompt(AgentSection agent) {
    return agent.promptKey().scalar().map(texts::get).orElse("");
  }

  public String instructions(ZenflowStep step, boolean inLoop) {
    return step.instructionsKey().scalar().map((inLoop ? innerTexts : texts)::get).orElse("");
  }

  /** The place of a key's value, or of the mapping if it lacks the key. */
  public Location at(SectionKey key) {
    return run.at(analysis, key.valueSpan());
  }

  private String load(Scalar scalar, boolean inLoop) {
    PromptVariables variables = PromptVariables.of(run);
    String filled = variables.fill(scalar.text(), span -> unlessWarnedOf(scalar.spanOf(span)));
    String text = inLoop ? filled : PromptText.sanitized(filled);
    if (!text.startsWith("@") || (inLoop && !analysis.asDocumented())) {
      return text;
    }
    try {
      PromptText.Loaded file = PromptText.load(Disk.FILES, folder(), text.substring(1));
      Path shown = run.options().shown(file.path());
      return variables.fill(
          file.text(), span -> Optional.of(new Location(shown, file.text(), span)));
    } catch (PromptText.Unreadable e) {
      throw new Refusal("cannot read " + Spelling.quote(text.substring(1)) + ": " + e.reason())
          .at(run.at(analysis, scalar.span()));
    }
  }

  /** The place of this range, unless the run has shown a warning of the check there. */
  public Optional<Location> unlessWarnedOf(Span span) {
    boolean warned =
        analysis.findings().stream()
            .anyMatch(
                finding -> finding.severity() == Severity.WARNING && finding.span().equals(span));
    return warned ? Optional.empty() : Optional.of(run.at(analysis, span));
  }
}
