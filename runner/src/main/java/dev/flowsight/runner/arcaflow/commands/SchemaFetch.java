package dev.flowsight.runner.arcaflow.commands;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.PluginLauncher;
import dev.flowsight.runner.arcaflow.hosts.PluginSchemaLoader;
import dev.flowsight.runner.arcaflow.output.ResultDocument;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.ArcaflowOptions;
import dev.flowsight.runner.arcaflow.plan.EngineConfigFile;
import java.io.IOException;
import java.util.Map;

/** Stores the schemas of a workflow's plugins, for {@code schema fetch}. */
public final class SchemaFetch {
  private SchemaFetch() {}

  /** One plugin that fails does not keep the others' schemas from being stored. */
  public static Outcome run(Run run) throws IOException {
    ArcaflowOptions flags = ArcaflowOptions.of(run.options());
    var plugins = new PluginLauncher(run, EngineConfigFile.read(run), flags.helloTimeout());
    PluginSchemaLoader.Fetched fetched =
        new PluginSchemaLoader(run, plugins, ArcaflowFile.readUnchecked(run, flags)).fetchAll();
    if (fetched.schemas().isEmpty() && fetched.failures().isEmpty()) {
      run.scope().note("this workflow uses no plugin");
    }
    for (Map.Entry<String, Map<?, ?>> entry : fetched.schemas().entrySet()) {
      run.storeSchema(entry.getKey(), ResultDocument.yaml(entry.getValue()));
    }
    fetched.failures().stream().skip(1).forEach(failure -> run.scope().warn(failure.message()));
    if (!fetched.failures().isEmpty()) {
      throw fetched.failures().get(0);
    }
    return Outcome.completed(null, "");
  }
}
