package dev.flowsight.runner.arcaflow.commands;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.PluginLauncher;
import dev.flowsight.runner.arcaflow.hosts.PluginSchemaLoader;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.ArcaflowInput;
import dev.flowsight.runner.arcaflow.plan.ArcaflowOptions;
import dev.flowsight.runner.arcaflow.plan.EngineConfigFile;
import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.inputs.InputShape;

/** What a workflow must be given, by its own schema and by the stored schemas of its plugins. */
public final class InputNeeds {
  private InputNeeds() {}

  public static InputShape of(Run run) {
    ArcaflowOptions flags = ArcaflowOptions.of(run.options());
    var plugins = new PluginLauncher(run, EngineConfigFile.read(run), flags.helloTimeout());
    ArcaflowFile source = ArcaflowFile.load(run, flags);
    Plan plan = Plan.of(source, new PluginSchemaLoader(run, plugins, source).load(), true);
    InputShape shape = ArcaflowInput.shape(plan);
    for (String src : ArcaflowInput.unknownLenders(plan)) {
      String lack =
          "schema is stored for %s, so the fields that the input borrows from it are missing here; \"flowsight schema fetch\" stores it"
              .formatted(src);
      run.scope().warn("no " + lack);
      shape = shape.remarking("No " + lack + ".");
    }
    return shape;
  }
}
