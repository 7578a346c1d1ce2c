package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.jigspec.output.StepWorkspaces;
import dev.flowsight.runner.jigspec.plan.Plan;
import dev.flowsight.runner.jigspec.plan.PlannedAction;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecConfig;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Hands each step to the host of its action. */
public final class ActionHosts {
  private final Run run;

  private final AiAction ai;
  private final CodeAction code;

  private ActionHosts(Run run, Plan plan, StepWorkspaces workspaces) {
    this.run = run;

    this.ai = new AiAction(run, plan.options());
    this.code = new CodeAction(run, workspaces);
  }

  /** Says now, before anything is paid for, what a later step will lack. */
  public static ActionHosts prepare(Run run, Plan plan, StepWorkspaces workspaces) {
    ActionHosts hosts = new ActionHosts(run, plan, workspaces);
    hosts.ai.prepare(plan.stepsWith(JigSpecAction.AI), JigSpecConfig.of(plan.workflow()));
    List<JigSpecStep> code = plan.stepsWith(JigSpecAction.CODE);
    if (!code.isEmpty() && !run.mocking() && !CodeAction.hasNode(run)) {
      throw new Refusal("code steps need Node.js, and there is no \"node\" on PATH")
          .at(run.at(code.get(0).node().span()));
    }
    if (plan.steps().stream().anyMatch(step -> step.action().asksPerson())
        && !Agents.of(run).canAsk()) {
      run.scope()
          .warn("there is no terminal and no viewer, so a step that asks a person will fail");
    }
    return hosts;
  }

  /** The code steps that do not compile, by name. Only a mock run looks ahead for them. */
  public Map<String, RunFailure> syntaxErrors(RunScope scope, List<PlannedAction> steps)
      throws IOException, InterruptedException {
    if (!run.mocking()) {
      return Map.of();
    }
    Map<String, Scalar> sources = new LinkedHashMap<>();
    for (PlannedAction planned : steps) {
      if (planned.action() == JigSpecAction.CODE) {
        sources.put(planned.name(), planned.step().code().source());
      }
    }
    return code.mocked().syntaxErrors(scope, sources);
  }

  public StepProducts perform(RunScope scope, PlannedAction planned, TemplateValues templates)
      throws Exception {
    JigSpecStep step = planned.step();
    StepProducts products =
        switch (planned.action()) {
          case AI -> ai.run(scope, step, templates);
          case CODE -> code.run(scope, step, templates);
          case APPROVE -> HumanActions.approve(Agents.of(run), scope, step.human(), templates);
          default -> HumanActions.input(Agents.of(run), scope, step.human(), templates);
        };
    if (scope.mocking() && planned.action() != JigSpecAction.CODE) {
      code.mocked().noteAnswer(scope);
    }
    return products;
  }
}
