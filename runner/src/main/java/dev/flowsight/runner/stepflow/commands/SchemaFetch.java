package dev.flowsight.runner.stepflow.commands;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.stepflow.PathPattern;
import dev.flowsight.runner.FetchSession;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.plugins.PluginRouter;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.plan.StepflowConfigChoice;
import dev.flowsight.runner.stepflow.run.StepflowSession;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.stepflow.syntax.ComponentListFile;
import dev.flowsight.typecheck.stepflow.syntax.ComponentRoute;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Stores the list of components, and the schema of each, of every plugin that the flow calls. */
public final class SchemaFetch {
  private final Run run;
  private final PluginRouter plugins;
  private final @Nullable StepflowConfig config;
  private final FetchSession session;
  private final Set<String> stored = new TreeSet<>();
  private final Map<String, RunFailure> failures = new LinkedHashMap<>();

  /** What a plugin answered. */
  private record Answer(List<ComponentHost.Listing> listings, String scriptHash) {}

  private SchemaFetch(Run run, PluginRouter plugins, @Nullable StepflowConfig config) {
    this.run = run;
    this.plugins = plugins;
    this.config = config;
    this.session = FetchSession.of(run);
  }

  public static SchemaFetch of(Run run) throws IOException {
    RunnableFlow flow = RunnableFlow.of(run, run.analysis());
    return new SchemaFetch(
        run,
        new StepflowSession(run, flow, null).plugins(),
        new StepflowConfigChoice(run, flow.grammar()).config().orElse(null));
  }

  /** One plugin that fails does not keep the others' schemas from being stored. */
  public Outcome fetch() throws IOException, InterruptedException {
    boolean anyHosted = false;
    for (Symbol step : run.analysis().model().symbols()) {
      if (step.id().kind() == SymbolId.Kind.STEP
          && !plugins.hostedRoutes(step.detail()).isEmpty()) {
        anyHosted = true;
        fetchFor(step);
      }
    }
    if (!anyHosted) {
      run.scope().note("no step is routed to a plugin with schemas to fetch");
    }
    FetchSession.failIfAny(run, List.copyOf(failures.values()));
    return Outcome.completed(List.copyOf(stored), "");
  }

  private void fetchFor(Symbol step) throws IOException, InterruptedException {
    String path = step.detail();
    boolean mayBeServed = plugins.isLocal(path, null);
    List<String> lacking = new ArrayList<>();
    for (ComponentRoute route : plugins.hostedRoutes(path)) {
      Answer answer = ask(route.plugin(), step).orElse(null);
      if (answer == null) {
        mayBeServed = true;
        continue;
      }
      List<String> offered = answer.listings().stream().map(ComponentHost.Listing::path).toList();
      Optional<PathPattern.Match> own = PathPattern.best(offered, route.component());
      if (own.isPresent()) {
        mayBeServed = true;
        store(path, route.plugin(), answer.listings().get(own.get().index()));
      } else {
        lacking.add(
            Refusal.unknown(
                    "plugin " + Spelling.quote(route.plugin()) + " has no component",
                    route.component(),
                    offered)
                .message());
      }
      storeOthers(path, route, answer);
    }
    if (!mayBeServed) {
      lacking.forEach(message -> run.scope().warn(run.at(step.name()) + ": " + message));
    }
  }

  /** They are stored under their paths too, for a flow whose config cannot be seen. */
  private void storeOthers(String path, ComponentRoute route, Answer answer) throws IOException {
    if (path.endsWith(route.component())) {
      String prefix = path.substring(0, path.length() - route.component().length());
      for (ComponentHost.Listing other : answer.listings()) {
        if (!other.path().contains("{")) {
          store(prefix + other.path(), route.plugin(), other);
        }
      }
    }
  }

  /** Stores the plugin's list. Nothing if it cannot be asked, which is noted once. */
  private Optional<Answer> ask(String plugin, Symbol step) throws IOException {
    ComponentListFile list = listFile(plugin);
    Answer answer;
    try {
      // Seen from one fixed folder, a source tells every plugin apart.
      String identity = list.source(run.options().directory());
      answer =
          (Answer)
              run.scope()
                  .await(
                      session.ask(
                          run,
                          identity,
                          "the plugin " + Spelling.quote(plugin),
                          scope -> answerOf(plugin, list)));
    } catch (RunFailure e) {
      run.scope().check();
      failures.putIfAbsent(plugin, new RunFailure(e.message()).at(run.at(step.name())));
      return Optional.empty();
    }
    List<Object> components = new ArrayList<>();
    for (ComponentHost.Listing listing : answer.listings()) {
      components.add(describe("path", listing.path(), listing));
    }
    Path store = session.store(run);
    String contents =
        Json.pretty(Json.object("script_hash", answer.scriptHash(), "components", components));
    session.write(
        run,
        list.in(store),
        "the list of the components of " + Spelling.quote(plugin),
        SchemaStore.render(list.source(store), contents));
    return Optional.of(answer);
  }

  private Answer answerOf(String plugin, ComponentListFile list) throws InterruptedException {
    try {
      String scriptHash = list.scriptHash(Disk.FILES);
      return new Answer(plugins.host(plugin).components(), scriptHash);
    } catch (ComponentError e) {
      throw new RunFailure(e.reason());
    }
  }

  /** Only a config has plugins that another process serves. */
  private ComponentListFile listFile(String plugin) {
    StepflowConfig given = requireNonNull(config);
    return new ComponentListFile(given, plugin, requireNonNull(given.plugins().get(plugin)));
  }

  private void store(String path, String plugin, ComponentHost.Listing listing) throws IOException {
    if (stored.add(path)) {
      String source = listFile(plugin).source(session.store(run));
      session.storeSchema(run, path, Json.pretty(describe("plugin", source, listing)));
    }
  }

  private static Map<String, @Nullable Object> describe(
      String key, String value, ComponentHost.Listing listing) {
    return Json.object(
        key,
        value,
        "component_id",
        listing.id(),
        "description",
        listing.description(),
        "input_schema",
        listing.inputSchema(),
        "output_schema",
        listing.outputSchema());
  }
}
