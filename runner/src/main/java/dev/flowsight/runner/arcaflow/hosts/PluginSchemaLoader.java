package dev.flowsight.runner.arcaflow.hosts;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.output.ResultDocument;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** The schemas of a workflow's plugins: the stored ones, and the rest from the plugins' hellos. */
public final class PluginSchemaLoader {
  private record Use(ArcaflowStep step, ArcaflowFile source) {}

  private final Run run;
  private final PluginLauncher plugins;
  private final Map<String, Use> uses = new LinkedHashMap<>();
  private final Map<String, PluginSchema> schemas = new HashMap<>();
  private final Map<String, RunFailure> failures = new LinkedHashMap<>();

  public PluginSchemaLoader(Run run, PluginLauncher plugins, ArcaflowFile top) {
    this.run = run;
    this.plugins = plugins;
    for (ArcaflowFile source : top.all()) {
      for (ArcaflowStep step : source.workflow().steps()) {
        if (step.kind() == StepKind.PLUGIN && !step.plugin("src").isEmpty()) {
          uses.putIfAbsent(step.plugin("src"), new Use(step, source));
        }
      }
    }
  }

  public boolean mocking() {
    return run.mocking();
  }

  /** Empty only in a mock run. */
  public Optional<PluginSchema> of(String src) {
    return Optional.ofNullable(schemas.get(src));
  }

  /**
   * The workflow is checked again with what was fetched, since the first check had to do without.
   */
  public void load() {
    var missing = new ArrayList<String>();
    uses.forEach(
        (src, use) -> {
          if (!run.mocking()) {
            plugins.config.requireDeployer(use.step().plugin("deployment_type"), place(use));
          }
          stored(src, use.source())
              .ifPresentOrElse(schema -> schemas.put(src, schema), () -> missing.add(src));
        });
    if (run.mocking()) {
      return;
    }
    Map<String, Map<?, ?>> fetched = fetch(missing);
    if (!failures.isEmpty()) {
      RunFailure first = failures.values().iterator().next();
      throw new Refusal(first.message()).at(first.place());
    }
    var texts = new HashMap<String, String>();
    fetched.forEach(
        (src, schema) -> {
          schemas.put(src, PluginSchema.read(schema));
          texts.put(src, ResultDocument.yaml(schema));
        });
    if (!texts.isEmpty()) {
      run.checkWith(texts);
    }
  }

  /** Tells which mocks are only guesses. */
  public void noteMissing() {
    for (String src : uses.keySet()) {
      if (!schemas.containsKey(src)) {
        run.scope()
            .note(
                "no schema is stored for " + src + "; its mock has only the fields that are read");
      }
    }
  }

  /** One plugin that fails does not keep the others' schemas from being stored. */
  public void fetchAndStore() throws IOException {
    if (uses.isEmpty()) {
      run.scope().note("this workflow uses no plugin");
    }
    for (Map.Entry<String, Map<?, ?>> entry : fetch(uses.keySet()).entrySet()) {
      run.storeSchema(entry.getKey(), ResultDocument.yaml(entry.getValue()));
    }
    failures.values().stream().skip(1).forEach(failure -> run.scope().warn(failure.message()));
    if (!failures.isEmpty()) {
      throw failures.values().iterator().next();
    }
  }

  private Map<String, Map<?, ?>> fetch(Collection<String> sources) {
    var asked = new LinkedHashMap<String, CompletableFuture<Object>>();
    for (String src : sources) {
      String type = requireNonNull(uses.get(src)).step().plugin("deployment_type");
      asked.put(src, run.scope().background(scope -> plugins.schemaOf(type, src)));
    }
    var fetched = new LinkedHashMap<String, Map<?, ?>>();
    asked.forEach(
        (src, answer) -> {
          try {
            fetched.put(src, (Map<?, ?>) run.scope().await(answer));
          } catch (RunFailure e) {
            run.scope().check();
            String message = "cannot read the schema of " + src + ": " + e.message();
            failures.put(src, new RunFailure(message).at(place(requireNonNull(uses.get(src)))));
          }
        });
    return fetched;
  }

  private static Location place(Use use) {
    return use.source().at(PlainValues.locate(use.step().node(), List.of("plugin", "src")).span());
  }

  private static Optional<PluginSchema> stored(String src, ArcaflowFile source) {
    return SchemaStore.find(Disk.FILES, requireNonNull(source.file().getParent()), src)
        .map(Disk.FILES::read)
        .flatMap(
            content ->
                content instanceof Content.Text text
                    ? SchemaStore.parse(text.text())
                    : Optional.empty())
        .map(stored -> PluginSchema.read(YamlAsText.ofWorkflow(stored.schema())));
  }
}
