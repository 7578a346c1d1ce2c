package dev.flowsight.runner.arcaflow.hosts;

import static java.util.Objects.requireNonNull;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.output.ResultDocument;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.scheduler.Work;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.keys.PluginSchema;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.PluginSchemaFile;
import dev.flowsight.typecheck.schemas.SchemaFolders;
import dev.flowsight.typecheck.schemas.SchemaStore;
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
  /** Begins to put the question to a plugin of some deployment type. */
  public interface Asker {
    CompletableFuture<Object> ask(String src, String type, Work question);
  }

  /** Takes each schema as it arrives. */
  public interface Receiver {
    void accept(String src, Map<?, ?> schema) throws IOException;
  }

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
    var texts = new HashMap<String, String>();
    List<RunFailure> failures =
        fetch(
            missing,
            (src, type, question) -> run.scope().background(question),
            (src, schema) -> {
              schemas.put(src, PluginSchema.read(schema));
              texts.put(src, ResultDocument.yaml(schema));
            });
    if (!failures.isEmpty()) {
      throw new Refusal(failures.get(0).message()).at(failures.get(0).place());
    }
    if (!texts.isEmpty()) {
      run.checkWith(texts);
    }
    return Map.copyOf(schemas);
  }

  /**
   * Tells which mocks are only guesses. Another version's schema is not used for them, since a test
   * must neither pass nor fail because of fields that this version may not have.
   */
  public void noteMissing() {
    for (String src : uses.keySet()) {
      if (!schemas.containsKey(src)) {
        run.scope()
            .note(
                "no schema is stored for " + src + "; its mock has only the fields that are read");
      }
    }
  }

  public boolean hasPlugins() {
    return !uses.isEmpty();
  }

  /** Asks every plugin, whether or not its schema is stored, and returns the failures. */
  public List<RunFailure> fetchAll(Asker asker, Receiver receiver) {
    return fetch(uses.keySet(), asker, receiver);
  }

  private List<RunFailure> fetch(Collection<String> sources, Asker asker, Receiver receiver) {
    var asked = new LinkedHashMap<String, CompletableFuture<Object>>();
    for (String src : sources) {
      String type = requireNonNull(uses.get(src)).step().deploymentType();
      asked.put(src, asker.ask(src, type, scope -> plugins.schemaOf(type, src)));
    }
    var failures = new ArrayList<RunFailure>();
    asked.forEach(
        (src, answer) -> {
          try {
            receiver.accept(src, (Map<?, ?>) run.scope().await(answer));
          } catch (RunFailure e) {
            run.scope().check();
            String message = "cannot read the schema of " + src + ": " + e.message();
            failures.add(new RunFailure(message).at(place(requireNonNull(uses.get(src)))));
          } catch (IOException e) {
            failures.add(
                new RunFailure(
                    "cannot store the schema of " + src + ": " + RunFailure.of(e).message()));
          }
        });
    return failures;
  }

  private static Location place(Use use) {
    return use.source().at(use.step().pluginName().orElseThrow().span());
  }

  private static Optional<PluginSchema> stored(String src, ArcaflowFile source) {
    SchemaFolders folders = SchemaFolders.onDisk(requireNonNull(source.file().getParent()));
    return folders
        .find(src)
        .flatMap(file -> folders.read(file, (same, text) -> SchemaStore.parse(text)))
        .flatMap(stored -> stored)
        .filter(stored -> PluginSchemaFile.isSchema(stored.schema()))
        .map(stored -> PluginSchemaFile.read(stored.schema()));
  }
}
