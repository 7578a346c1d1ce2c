package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.models.ModelChain;
import dev.flowsight.runner.zenflow.hosts.Coordinator;
import dev.flowsight.runner.zenflow.hosts.ModelsAndTools;
import dev.flowsight.runner.zenflow.plan.Plan;
import dev.flowsight.runner.zenflow.plan.ZenflowOptions;
import dev.flowsight.typecheck.cel.CelEvaluator;
import dev.flowsight.typecheck.zenflow.values.CelVariables;
import org.jspecify.annotations.Nullable;

/** What all the steps of one run draw on, in whichever file or loop they are. */
final class StepServices {
  private final boolean asDocumented;
  private final ModelsAndTools modelsAndTools;
  private final ZenflowOptions options;
  private final Coordinator coordinator;
  private @Nullable CelEvaluator evaluator;

  /** Refuses the run if a flag, the input or a model is wrong. */
  StepServices(Run run, Plan plan) {
    asDocumented = run.analysis().asDocumented();
    modelsAndTools = new ModelsAndTools(run);
    options = ZenflowOptions.of(run);
    modelsAndTools.prepare(plan);
    ModelChain model = run.mocking() || options.quiet() ? null : modelsAndTools.coordinatorModel();
    coordinator = new Coordinator(run.scope(), options, modelsAndTools.agents(), model);
  }

  ZenflowOptions options() {
    return options;
  }

  boolean asDocumented() {
    return asDocumented;
  }

  ModelsAndTools modelsAndTools() {
    return modelsAndTools;
  }

  Agents agents() {
    return modelsAndTools.agents();
  }

  Coordinator coordinator() {
    return coordinator;
  }

  synchronized CelEvaluator evaluator() {
    if (evaluator == null) {
      evaluator = new CelEvaluator(CelVariables.KINDS);
    }
    return evaluator;
  }
}
