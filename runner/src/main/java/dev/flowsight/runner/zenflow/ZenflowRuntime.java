package dev.flowsight.runner.zenflow;

import dev.flowsight.runner.Assistant;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.zenflow.commands.ZenflowAssistant;
import dev.flowsight.runner.zenflow.plan.ZenflowOptions;
import dev.flowsight.runner.zenflow.run.WorkflowRun;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Runs a zenflow workflow. */
public final class ZenflowRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return ZenflowKeys.LANGUAGE;
  }

  @Override
  public List<Flag> flags() {
    return ZenflowOptions.flags();
  }

  @Override
  public int arguments() {
    return 1;
  }

  @Override
  public InputShape inputShape(Run run) {
    return new InputShape(ZenflowKeys.INPUT, true)
        .remarking(
            "\"flowsight run --input-file\" takes this file. zenflow itself takes only the context, as a text after the workflow.");
  }

  @Override
  public Outcome run(Run run) {
    return new WorkflowRun(run).run();
  }

  @Override
  public Optional<Assistant> assistant() {
    return Optional.of(new ZenflowAssistant(this));
  }

  @Override
  public Optional<Path> customaryEnvFile(RunOptions options) {
    return ZenflowOptions.envFile(options);
  }
}
