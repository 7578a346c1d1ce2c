package dev.flowsight.runner.stepflow.hosts.plugins;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.stepflow.PathPattern;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.syntax.ComponentRoute;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.RouteRule;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.stepflow.values.JsonPathLookup;
import dev.flowsight.typecheck.values.Found;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Routes calls to the config's plugins. Each starts when a step first needs it. */
public final class PluginRouter implements AutoCloseable {
  private static final String DEFAULT_CONFIG =
      "plugins: {builtin: {type: builtin}}\nroutes: {/builtin: [{plugin: builtin}], /: [{plugin: builtin}]}";

  /** Where a call goes. {@code remote} means another process. */
  public record Target(
      String plugin, String component, @Nullable Builtin builtin, boolean remote) {}

  private final StepflowConfig config;
  private final boolean given;
  private final Generation generation;
  private final ComponentHostFactory settings;
  private final Map<String, ConfigPlugin> plugins;
  private final Map<String, ComponentHost> hosts = new LinkedHashMap<>();
  private boolean closed;

  /** With no config, the built-ins are served under {@code /builtin} and at the root. */
  public PluginRouter(
      Run run,
      @Nullable StepflowConfig found,
      Generation generation,
      Map<String, String> placeholders,
      RunServices services) {
    this.given = found != null;
    this.config =
        found != null
            ? found
            : StepflowConfig.FROM_TEXT.derive(run.analysis().file(), DEFAULT_CONFIG);
    this.generation = generation;
    this.settings = new ComponentHostFactory(run, config, generation, placeholders, services);
    this.plugins = config.plugins();
  }

  /** The base of relative paths: the config's working directory. */
  public Path folder() {
    return config.workingDirectory();
  }

  public RetryBackoff backoff() {
    return new RetryBackoff(config.retry());
  }

  private List<ComponentRoute> routes(String path) {
    return generation == Generation.EARLY && !given
        ? List.of(StepflowConfig.byUrl(path))
        : config.routes(path).stream().filter(route -> !isRefusedUnasked(route, true)).toList();
  }

  /**
   * A gRPC worker must run to tell its components' ids. Any other plugin's follow from the path.
   */
  private boolean isRefusedUnasked(ComponentRoute route, boolean mayStart) {
    ConfigPlugin plugin = plugins.get(route.plugin());
    return plugin != null
        && plugin.isRemote()
        && !(mayStart && plugin.type().equals("grpc"))
        && !route.allows(route.component())
        && !route.allows(route.component().substring(1));
  }

  private boolean isRemote(String name) {
    ConfigPlugin plugin = plugins.get(name);
    return plugin != null && plugin.isRemote();
  }

  /** The routes of a path that lead to another process. */
  public List<ComponentRoute> hostedRoutes(String path) {
    return routes(path).stream().filter(route -> isRemote(route.plugin())).toList();
  }

  /** Why no rule of the config can serve a path; nothing if one may, or if there is no config. */
  public Optional<String> whyUnrouted(String path) {
    return given && config.routes(path).isEmpty() ? Optional.of(noRoute(path)) : Optional.empty();
  }

  private String noRoute(String path) {
    return "no route in " + config.file().getFileName() + " serves " + Spelling.quote(path);
  }

  /** Refuses, before the first step, a path whose first plugin flowsight cannot host. */
  public void refuseUnhosted(String path) {
    for (ComponentRoute route : routes(path).stream().limit(1).toList()) {
      if (route.conditions().isEmpty() && plugins.containsKey(route.plugin())) {
        host(route.plugin());
      }
    }
  }

  /** Whether the call needs no process, key or network, so that a mock run can make it. */
  public boolean isLocal(String path, @Nullable Object input) throws InterruptedException {
    try {
      Target target = route(path, input, false);
      return !target.remote() && target.builtin() != Builtin.OPENAI;
    } catch (ComponentError unrouted) {
      return false;
    }
  }

  public Target route(String path, @Nullable Object input)
      throws ComponentError, InterruptedException {
    return route(path, input, true);
  }

  private Target route(String path, @Nullable Object input, boolean mayStart)
      throws ComponentError, InterruptedException {
    String reason =
        given
            ? noRoute(path)
            : Spelling.quote(path)
                + " is not a built-in, and there is no stepflow-config.yml; name one with --config, or try --mock";
    for (ComponentRoute route : routes(path)) {
      ConfigPlugin plugin = plugins.get(route.plugin());
      if (plugin == null || isRefusedUnasked(route, mayStart) || !holds(route, input)) {
        continue;
      }
      String component = route.component();
      boolean remote = plugin.isRemote();
      Builtin builtin = plugin.isBuiltin() ? Builtin.at(component, generation).orElse(null) : null;
      if (builtin != null && !route.allows(component)) {
        reason = refusal(route, component);
        continue;
      }
      // The plugin itself decides when no other rule would be tried.
      if (builtin != null || (remote && !(mayStart && route.ifOffered()))) {
        return new Target(route.plugin(), component, builtin, remote);
      }
      List<ComponentHost.Listing> listings =
          plugin.isBuiltin() ? List.of() : host(route.plugin()).components();
      List<String> offered = listings.stream().map(ComponentHost.Listing::path).toList();
      String id =
          PathPattern.best(offered, component)
              .map(match -> listings.get(match.index()).id())
              .orElse(null);
      if (id != null && route.allows(id)) {
        return new Target(route.plugin(), component, null, remote);
      } else if (id != null) {
        reason = refusal(route, id);
        continue;
      }
      reason =
          given
              ? Refusal.unknown(
                      "plugin " + Spelling.quote(route.plugin()) + " has no component",
                      component,
                      offered)
                  .message()
              : reason;
      if (!route.ifOffered()) {
        break;
      }
    }
    throw new ComponentError(ErrorCode.COMPONENT_NOT_FOUND, reason);
  }

  private static String refusal(ComponentRoute route, String id) {
    return "the rule for "
        + Spelling.quote(route.plugin())
        + " does not allow the id "
        + Spelling.quote(id);
  }

  private static boolean holds(ComponentRoute route, @Nullable Object input) throws ComponentError {
    for (RouteRule.Condition condition : route.conditions()) {
      List<JsonPath.Part> moves = condition.path().moves();
      Found found =
          JsonPathLookup.at(input, moves)
              .orElseThrow(
                  () ->
                      new ComponentError(
                          ErrorCode.COMPONENT_NOT_FOUND,
                          "a condition of the route cannot be tested: "
                              + JsonPathLookup.whyNot(input, moves, "the step's input")));
      if (!Objects.equals(found.value(), condition.value())) {
        return false;
      }
    }
    return true;
  }

  public synchronized ComponentHost host(String plugin) {
    if (closed) {
      throw new RunFailure("the run has ended");
    }
    return hosts.computeIfAbsent(
        plugin, name -> settings.host(name, Objects.requireNonNull(plugins.get(name))));
  }

  @Override
  public synchronized void close() {
    closed = true;
    hosts.values().forEach(ComponentHost::close);
  }
}
