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
import dev.flowsight.typecheck.arcaflow.syntax.PluginSchemaFile;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.schemas.SchemaStore;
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
  /**
   * What the plugins answered when asked for their schemas: each by its source, and the failures.
   */
  public record Fetched(Map<String, Map<?, ?>> schemas, List<RunFailure> failures) {}

  private record Use(ArcaflowStep step, ArcaflowFile source) {}

  private final Run run;
  private final PluginLauncher plugins;
  private final Map<String, Use> uses = new LinkedHashMap<>();
  private final Map<String, PluginSchema> schemas = new HashMap<>();

  public PluginSchemaLoader(Run run, PluginLauncher plugins, ArcaflowFile top) {
    this.run = run;
    this.plugins = plugins;
    for (ArcaflowFile source : top.all()) {
      for (ArcaflowStep step : source.workflow().steps().values()) {
        if (step.kind() == StepKind.PLUGIN && !step.src().isEmpty()) {
          uses.putIfAbsent(step.src(), new Use(step, source));
        }
      }
    }
  }

  /**
   * Gives each schema by its plugin's source. The workflow is checked again with what was fetched,
   * since the first check had to do without.
   */
  public Map<String, PluginSchema> load() {
    var missing = new ArrayList<String>();
    uses.forEach(
        (src, use) -> {
          if (!run.mocking()) {
            plugins.requireDeployer(use.step().deploymentType(), place(use));
          }
          stored(src, use.source())
              .ifPresentOrElse(schema -> schemas.put(src, schema), () -> missing.add(src));
        });
    if (run.mocking()) {
      return Map.copyOf(schemas);
    }
    Fetched fetched = fetch(missing);
    if (!fetched.failures().isEmpty()) {
      RunFailure first = fetched.failures().get(0);
      throw new Refusal(first.message()).at(first.place());
    }
    var texts = new HashMap<String, String>();
    fetched
        .schemas()
        .forEach(
            (src, schema) -> {
              schemas.put(src, PluginSchema.read(schema));
              texts.put(src, ResultDocument.yaml(schema));
            });
    if (!texts.isEmpty()) {
      run.checkWith(texts);
    }
    return Map.copyOf(schemas);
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

  /** Asks every plugin, whether or not its schema is stored. */
  public Fetched fetchAll() {
    return fetch(uses.keySet());
  }

  private Fetched fetch(Collection<String> sources) {
    var asked = new LinkedHashMap<String, CompletableFuture<Object>>();
    for (String src : sources) {
      String type = requireNonNull(uses.get(src)).step().deploymentType();
      asked.put(src, run.scope().background(scope -> plugins.schemaOf(type, src)));
    }
    var fetched = new LinkedHashMap<String, Map<?, ?>>();
    var failures = new ArrayList<RunFailure>();
    asked.forEach(
        (src, answer) -> {
          try {
            fetched.put(src, (Map<?, ?>) run.scope().await(answer));
          } catch (RunFailure e) {
            run.scope().check();
            String message = "cannot read the schema of " + src + ": " + e.message();
            failures.add(new RunFailure(message).at(place(requireNonNull(uses.get(src)))));
          }
        });
    return new Fetched(fetched, failures);
  }

  private static Location place(Use use) {
    return use.source().at(use.step().pluginName().orElseThrow().span());
  }

  private static Optional<PluginSchema> stored(String src, ArcaflowFile source) {
    return SchemaStore.find(Disk.FILES, requireNonNull(source.file().getParent()), src)
        .map(Disk.FILES::read)
        .flatMap(
            content ->
                content instanceof Content.Text text
                    ? SchemaStore.parse(text.text())
                    : Optional.empty())
        .map(stored -> PluginSchemaFile.read(stored.schema()));
  }
}
