package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.syntax.ComponentListFile;
import dev.flowsight.typecheck.stepflow.syntax.ComponentRoute;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.syntax.RouteRule;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a component's types through the routes: a built-in's, a mock's, or a stored schema's. */
public final class ComponentIndex {
  private static final String BUILTIN_PREFIX = "/builtin";

  private final Lowering lower;
  private final Grammar grammar;
  private final StoredComponents stored;
  private final @Nullable StepflowConfig forRuns;
  private final List<StepflowConfig> configs = new ArrayList<>();
  private final TrackedLookup<String, ComponentInfo> byPath;
  private final TrackedLookup<String, Boolean> byCurrentMcp;

  ComponentIndex(Lowering lower, Grammar grammar, FlowConfigs found) {
    this.lower = lower;
    this.grammar = grammar;
    this.stored = new StoredComponents(lower);
    this.forRuns = found.forRuns();
    if (forRuns != null) {
      configs.add(forRuns);
    }
    configs.addAll(found.forTests(grammar));
    this.byPath = lower.lookup("components", ComponentInfo.UNKNOWN, this::find);
    this.byCurrentMcp = lower.lookup("mcp components", false, this::findCurrentMcp);
  }

  public ComponentInfo at(String path) {
    return byPath.get(path);
  }

  /** Why nothing is known of a component that draws no finding. */
  public Unchecked unchecked(String path, Span span) {
    return configs.isEmpty()
        ? new Unchecked(
            "component",
            path,
            true,
            "no schema is stored for it, and no config beside the flow routes it",
            "schema fetch --config CONFIG",
            span)
        : Unchecked.unknowable(
            "component", path, "the config does not tell which plugin serves it", span);
  }

  /** Whether the config beside the flow is for a release that refuses {@code $from}. */
  public boolean hasCurrentConfig() {
    return forRuns != null && forRuns.isCurrent();
  }

  /** Whether a config of the flow or its tests is for a release before 0.12. */
  public boolean hasOldConfig() {
    for (StepflowConfig config : configs) {
      if (config.isOld()) {
        return true;
      }
    }
    return false;
  }

  private ComponentInfo find(String path) {
    if (grammar.generation() == Generation.EARLY) {
      ComponentRoute route = StepflowConfig.byUrl(path);
      return route.plugin().equals("builtin")
          ? builtin(route.component()).orElse(ComponentInfo.UNKNOWN)
          : stored(path);
    }
    ComponentInfo first = null;
    for (StepflowConfig config : configs) {
      ComponentInfo component = routed(config, path);
      if (component.fault() == null) {
        return component;
      }
      first = first == null ? component : first;
    }
    // A run may be given a config that cannot be seen from here.
    if (forRuns == null && path.startsWith(BUILTIN_PREFIX + "/")) {
      return builtin(path.substring(BUILTIN_PREFIX.length()))
          .orElseGet(
              () ->
                  missing(
                      Severity.ERROR,
                      Code.UNKNOWN_COMPONENT,
                      "no built-in component is named " + Spelling.quote(path)));
    }
    // The published docs show this prefix once, and no config of upstream's has it.
    if (configs.isEmpty()
        && path.startsWith("/builtins/")
        && builtin(path.substring("/builtins".length())).isPresent()) {
      return missing(
          Severity.WARNING, Code.UNKNOWN_COMPONENT, "the built-ins are usually under \"/builtin\"");
    }
    return first != null ? first : builtin(path).orElseGet(() -> stored(path));
  }

  private ComponentInfo routed(StepflowConfig config, String path) {
    Severity severity = config == forRuns ? Severity.ERROR : Severity.WARNING;
    String where =
        config.file().equals(lower.file())
            ? "the test config"
            : String.valueOf(config.file().getFileName());
    ComponentInfo fault = null;
    List<ComponentRoute> unlisted = new ArrayList<>();
    ComponentInfo conditional = null;
    for (ComponentRoute route : config.routes(path)) {
      ConfigPlugin plugin = config.plugins().get(route.plugin());
      if (plugin == null) {
        return missing(
            severity,
            Code.UNROUTED_COMPONENT,
            where
                + " routes "
                + Spelling.quote(path)
                + " to "
                + Spelling.quote(route.plugin())
                + ", which is not one of its plugins");
      }

      Optional<ComponentInfo> offered = offered(config, plugin, route, path);
      ComponentInfo refused =
          offered.isPresent() ? refusal(config, route, plugin, path, severity, where) : null;
      if (refused != null) {
        fault = fault != null ? fault : refused;
        continue;
      }
      if (offered.isEmpty() && plugin.isRemote()) {
        unlisted.add(route);
        if (!route.ifOffered() && route.conditions().isEmpty()) {
          break;
        }
        continue;
      } else if (offered.isEmpty()) {
        boolean misspelt = plugin.isBuiltin() && path.equals(BUILTIN_PREFIX + route.component());
        String message =
            misspelt
                ? "no built-in component is named " + Spelling.quote(path)
                : where
                    + " routes "
                    + Spelling.quote(path)
                    + " to "
                    + Spelling.quote(route.plugin())
                    + ", which has no component "
                    + Spelling.quote(route.component());
        fault =
            fault != null
                ? fault
                : missing(
                    severity, misspelt ? Code.UNKNOWN_COMPONENT : Code.UNROUTED_COMPONENT, message);
        if (!route.ifOffered() && route.conditions().isEmpty()) {
          break;
        }
        continue;
      }
      // Which rule applies depends on the input, so only what they agree on is known.
      conditional =
          conditional == null || conditional.equals(offered.get())
              ? offered.get()
              : ComponentInfo.UNKNOWN;
      if (route.conditions().isEmpty()) {
        break;
      }
    }
    if (conditional != null) {
      return conditional;
    } else if (!unlisted.isEmpty()) {
      // A list may be out of date, which leaves the other rules' faults in doubt too.
      return unlisted(config, unlisted, path, severity);
    }
    return fault != null
        ? fault
        : missing(
            severity,
            Code.UNROUTED_COMPONENT,
            "no route in " + where + " serves " + Spelling.quote(path));
  }

  /**
   * The component may have been written since the list was fetched, and before 0.13 a plugin is
   * called whatever it lists. So only a slip in a name, with an unchanged script, is an error.
   */
  private ComponentInfo unlisted(
      StepflowConfig config, List<ComponentRoute> routes, String path, Severity atMost) {
    List<String> near = List.copyOf(known().keySet());
    boolean certain = Spelling.closest(path, near).filter(Spelling.Guess::near).isPresent();
    for (ComponentRoute route : routes) {
      certain &=
          route.ifOffered()
              && stored.isUpToDate(
                  new ComponentListFile(
                      config,
                      route.plugin(),
                      Objects.requireNonNull(config.plugins().get(route.plugin()))));
    }
    ComponentRoute first = routes.get(0);
    String message =
        "the plugin "
            + Spelling.quote(first.plugin())
            + " listed no component "
            + Spelling.quote(first.component());
    return ComponentInfo.missing(
        new ComponentInfo.Fault(
            certain ? atMost : Severity.WARNING, Code.UNROUTED_COMPONENT, message, near, true));
  }

  /** Why the rule's lists keep the component out; null if they do not, as far as can be told. */
  private @Nullable ComponentInfo refusal(
      StepflowConfig config,
      ComponentRoute route,
      ConfigPlugin plugin,
      String path,
      Severity severity,
      String where) {
    RouteRule rule = route.byId();
    String id = rule == null ? null : idOf(config, route, plugin, path);
    String usual = route.component().substring(1);
    if (rule == null || (id != null ? route.allows(id) : !rule.likelyRefuses(usual))) {
      return null;
    }
    String message =
        "the id of "
            + Spelling.quote(path)
            + (id != null
                ? " is " + Spelling.quote(id)
                : " is most likely " + Spelling.quote(usual))
            + ", which the rule for "
            + Spelling.quote(route.plugin())
            + " in "
            + where
            + " does not allow";
    return ComponentInfo.missing(
        new ComponentInfo.Fault(
            id != null ? severity : Severity.WARNING,
            Code.UNROUTED_COMPONENT,
            message,
            List.of(),
            false));
  }

  /** A worker names its own components, so only a fetched schema tells their ids. */
  private @Nullable String idOf(
      StepflowConfig config, ComponentRoute route, ConfigPlugin plugin, String path) {
    return !plugin.isRemote() || plugin.isMcp()
        ? route.component()
        : served(config, plugin, route, path).map(StoredComponents.Stored::id).orElse(null);
  }

  private Optional<StoredComponents.Stored> served(
      StepflowConfig config, ConfigPlugin plugin, ComponentRoute route, String path) {
    return stored.served(
        new ComponentListFile(config, route.plugin(), plugin), route.component(), path);
  }

  /** Whether a config for 0.13 gives the path to an MCP server. */
  public boolean isServedByCurrentMcp(String path) {
    return byCurrentMcp.get(path);
  }

  private boolean findCurrentMcp(String path) {
    for (StepflowConfig config : grammar.isNew() ? configs : List.<StepflowConfig>of()) {
      for (ComponentRoute route : config.routes(path)) {
        ConfigPlugin plugin = config.plugins().get(route.plugin());
        if (plugin != null && plugin.isMcp() && route.allows(route.component())) {
          return route.byId() != null && config.isCurrent();
        } else if (plugin != null
            && route.conditions().isEmpty()
            && offered(config, plugin, route, path).isPresent()) {
          break;
        }
      }
    }
    return false;
  }

  private Optional<ComponentInfo> offered(
      StepflowConfig config, ConfigPlugin plugin, ComponentRoute route, String path) {
    return switch (plugin.type()) {
      case "builtin" -> builtin(route.component());
      case "mock" ->
          plugin
              .mock(route.component())
              .map(mock -> MockComponentInfo.of(lower.file(), config, mock));
      default -> served(config, plugin, route, path).map(StoredComponents.Stored::info);
    };
  }

  private ComponentInfo missing(Severity severity, Code code, String message) {
    return ComponentInfo.missing(
        new ComponentInfo.Fault(severity, code, message, List.copyOf(known().keySet()), false));
  }

  private Optional<ComponentInfo> builtin(String path) {
    return Builtin.at(path, grammar.generation())
        .map(
            found ->
                new ComponentInfo(
                    ComponentInfo.Status.KNOWN,
                    found,
                    found.input(grammar),
                    Type.UNKNOWN,
                    true,
                    found == Builtin.ITERATE,
                    found.help(),
                    null,
                    null));
  }

  private ComponentInfo stored(String path) {
    return stored.at(path).map(StoredComponents.Stored::info).orElse(ComponentInfo.UNKNOWN);
  }

  /** Every path that is known to be served, with a line of help. */
  public Map<String, String> known() {
    Map<String, String> known = new LinkedHashMap<>();
    if (forRuns == null) {
      Builtin.all(grammar.generation())
          .forEach(one -> known.put(BUILTIN_PREFIX + one.path(), one.help()));
    }
    for (StepflowConfig config : configs) {
      for (Entry route : config.routeEntries()) {
        String prefix = StepflowConfig.prefixOf(route.name());
        for (RouteRule rule : RouteRule.under(route)) {
          ConfigPlugin plugin =
              config.plugins().getOrDefault(rule.plugin(), new ConfigPlugin(rule.node()));
          if (plugin.isBuiltin()) {
            for (Builtin one : Builtin.all(grammar.generation())) {
              if (!config.isCurrent() || rule.allowsId(one.path())) {
                known.put(prefix + one.path(), one.help());
              }
            }
          }
          if (plugin.isRemote()) {
            for (StoredComponents.Stored one :
                stored.listed(new ComponentListFile(config, rule.plugin(), plugin))) {
              if (!one.path().contains("{") && isOffered(prefix + one.path())) {
                known.put(prefix + one.path(), one.info().help());
              }
            }
          }
          for (MockComponent mock : plugin.mocks()) {
            if (!config.isCurrent() || rule.allowsId(mock.path())) {
              known.put(prefix + mock.path(), "A mock.");
            }
          }
        }
      }
    }
    for (StoredComponents.Stored one : stored.all()) {
      if (one.path().startsWith("/") && (forRuns == null || isOffered(one.path()))) {
        known.putIfAbsent(one.path(), one.info().help());
      }
    }
    known
        .keySet()
        .removeIf(
            path ->
                forRuns != null
                    && configs.stream().allMatch(config -> config.routes(path).isEmpty()));
    return known;
  }

  /** Whether some config routes the path to a plugin that may have the component. */
  private boolean isOffered(String path) {
    for (StepflowConfig config : configs) {
      for (ComponentRoute route : config.routes(path)) {
        ConfigPlugin plugin = config.plugins().get(route.plugin());
        if (plugin != null && offered(config, plugin, route, path).isPresent()) {
          return true;
        }
      }
    }
    return false;
  }
}
