package dev.flowsight.runner.arcaflow.run;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.LocalHost;
import dev.flowsight.runner.arcaflow.hosts.PluginLauncher;
import dev.flowsight.runner.arcaflow.hosts.PluginSchemaLoader;
import dev.flowsight.runner.arcaflow.output.EngineLog;
import dev.flowsight.runner.arcaflow.output.ResultDocument;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.ArcaflowInput;
import dev.flowsight.runner.arcaflow.plan.ArcaflowOptions;
import dev.flowsight.runner.arcaflow.plan.EngineConfigFile;
import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.names.Spelling;
import java.util.Map;

/** A whole run: plans the top workflow, converts its input, runs it and words its outcome. */
public final class EngineRun {
  private EngineRun() {}

  public static Outcome run(Run run) throws Exception {
    ArcaflowOptions flags = ArcaflowOptions.of(run.options());
    EngineConfigFile configFile = EngineConfigFile.read(run);
    var plugins = new PluginLauncher(run, configFile, flags.helloTimeout());
    ArcaflowFile source = ArcaflowFile.load(run, flags);
    var schemas = new PluginSchemaLoader(run, plugins, source);
    Plan plan = Plan.of(source, schemas.load(), run.mocking());
    Object input = ArcaflowInput.read(run, plan);
    var shared =
        new WorkflowRun.Shared(
            run, plugins, new EngineLog(configFile.config()), LocalHost.of(run, flags, source));
    run.begin(Map.of());
    schemas.noteMissing();
    WorkflowRun.Result result = new WorkflowRun(shared, plan, input, run.scope()).run();
    String text = ResultDocument.of(result.id(), result.data());
    if (!source.workflow().isError(result.id())) {
      return Outcome.completed(result.data(), text).withOutputId(result.id());
    }
    RunFailure failure =
        new RunFailure("the workflow ended in its error output " + Spelling.quote(result.id()));
    return Outcome.failed(failure.at(source.output(result.id())), result.data(), text)
        .withOutputId(result.id());
  }
}
