package dev.flowsight.runner.arcaflow.commands;

import dev.flowsight.runner.FetchSession;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.PluginLauncher;
import dev.flowsight.runner.arcaflow.hosts.PluginSchemaLoader;
import dev.flowsight.runner.arcaflow.output.ResultDocument;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.ArcaflowOptions;
import dev.flowsight.runner.arcaflow.plan.EngineConfigFile;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Stores the schemas of a workflow's plugins, for {@code schema fetch}. */
public final class SchemaFetch {
  private SchemaFetch() {}

  /** One plugin that fails does not keep the others' schemas from being stored. */
  public static Outcome run(Run run) throws IOException {
    ArcaflowOptions flags = ArcaflowOptions.of(run.options());
    FetchSession session = FetchSession.of(run);
    ArcaflowFile top;
    try {
      top = ArcaflowFile.readUnchecked(run, flags);
    } catch (Refusal e) {
      // A sub-workflow's own paths start at the folder of the workflow that runs it.
      if (session.covers(run.analysis().file())) {
        return Outcome.completed(null, "");
      }
      throw e;
    }
    top.all().forEach(source -> session.cover(source.file()));
    EngineConfigFile config = EngineConfigFile.read(run);
    var loader =
        new PluginSchemaLoader(run, new PluginLauncher(run, config, flags.helloTimeout()), top);
    if (!loader.hasPlugins()) {
      run.scope().note("this workflow uses no plugin");
    }
    Optional<Path> configPath = run.options().config().or(run::projectConfig);
    List<RunFailure> failures =
        loader.fetchAll(
            (src, type, question) ->
                session.ask(run, List.of(src, type, configPath), src, question),
            (src, schema) -> session.storeSchema(run, src, ResultDocument.yaml(schema)));
    FetchSession.failIfAny(run, failures);
    return Outcome.completed(null, "");
  }
}
