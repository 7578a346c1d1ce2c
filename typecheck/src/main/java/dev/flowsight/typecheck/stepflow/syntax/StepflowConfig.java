package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.stepflow.PathPattern;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.JsonFields;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A config, from a file of its own or from a flow's {@code test} section. Reading it starts
 * nothing.
 */
public record StepflowConfig(Path file, Document document, Node root) {
  public static final Derivation<StepflowConfig> FROM_TEXT =
      (file, text) -> {
        Document document = Yaml.parse(text);
        return new StepflowConfig(file, document, document.root());
      };

  /** The configs of one of the usual names in a folder; {@code infix} is "" or ".test". */
  public static List<Path> in(FileSource files, Path folder, String infix) {
    List<Path> found = new ArrayList<>();
    for (String stem : List.of("stepflow-config", "stepflow_config")) {
      for (String extension : List.of(".yml", ".yaml")) {
        Path file = folder.resolve(stem + infix + extension);
        if (files.kind(file) == FileSource.Kind.FILE) {
          found.add(file);
        }
      }
    }
    return found;
  }

  /** What first keeps upstream from reading the file's text. */
  public Optional<SyntaxError> syntaxFault() {
    return YamlReader.SERDE_YAML.firstFault(new Content.Text(document.text(), null), document);
  }

  /** The plugins by name. Up to 0.1 they were a list. */
  public Map<String, ConfigPlugin> plugins() {
    Map<String, ConfigPlugin> plugins = new LinkedHashMap<>();
    for (Entry entry : root.entries("plugins")) {
      plugins.put(entry.name(), new ConfigPlugin(entry.value()));
    }
    for (Node item : root.items("plugins")) {
      plugins.put(item.text("name").orElse(""), new ConfigPlugin(item));
    }
    return plugins;
  }

  /** Each prefix or pattern, with its {@link RouteRule}s. */
  public List<Entry> routeEntries() {
    return root.entries("routes");
  }

  /** Up to 0.1 there were no routes, and the plugins were a list. */
  boolean isEarly() {
    return !root.has("routes") && !root.items("plugins").isEmpty();
  }

  /** Whether every route leads to a plugin of a known type, so that a path can be followed. */
  public boolean hasSoundRoutes() {
    if (isEarly()) {
      return true;
    }
    Map<String, ConfigPlugin> plugins = plugins();
    boolean sound =
        root.has("plugins")
            && root.items("plugins").isEmpty()
            && root.get("routes").orElse(null) instanceof Mapping;
    for (Entry route : routeEntries()) {
      sound &= route.value() instanceof Sequence;
      for (RouteRule rule : RouteRule.under(route)) {
        ConfigPlugin plugin = plugins.get(rule.plugin());
        sound &=
            plugin != null
                && plugin.hasKnownType()
                && (!plugin.isMock() || plugin.node().has("components"));
      }
    }
    return sound;
  }

  /** Whether nothing in it is of a release before 0.13, so that no flow need be asked. */
  public boolean isPlainlyCurrent() {
    for (Entry route : routeEntries()) {
      if (!new RouteKey(route).isOneSegment()) {
        return false;
      }
    }
    return !routeEntries().isEmpty()
        && !hasPatterns()
        && !hasPlugin("stepflow")
        && !root.has("stateStore");
  }

  /** The base of relative paths. */
  public Path workingDirectory() {
    return file.resolveSibling("")
        .resolve(
            root.scalar("workingDirectory")
                .filter(path -> !path.isNull())
                .map(Scalar::text)
                .orElse(""));
  }

  public RetrySection retry() {
    return new RetrySection(JsonFields.map(root.get("retry").map(SerdeYaml::of).orElse(null)));
  }

  /** Whether it is for a release that still reads {@code $from}. */
  public boolean isOld() {
    return hasPatterns() && !hasPlugin("grpc");
  }

  /** Whether only a release that refuses {@code $from} can load it. */
  public boolean isCurrent() {
    return hasPlugin("grpc")
        || (!hasPatterns() && !routeEntries().isEmpty() && !hasPlugin("stepflow"));
  }

  private boolean hasPatterns() {
    for (Entry route : routeEntries()) {
      if (new RouteKey(route).isPattern()) {
        return true;
      }
    }
    return false;
  }

  boolean hasPlugin(String type) {
    for (ConfigPlugin plugin : plugins().values()) {
      if (plugin.type().equals(type)) {
        return true;
      }
    }
    return false;
  }

  /** What stands before a plugin's own path under this route key: {@code /python}, or nothing. */
  public static String prefixOf(String key) {
    String fixed = key.indexOf('{') < 0 ? key : key.substring(0, key.indexOf('{'));
    return fixed.endsWith("/") ? fixed.substring(0, fixed.length() - 1) : fixed;
  }

  /** The rules that may serve a path, in the order they are tried. */
  public List<ComponentRoute> routes(String path) {
    if (root.get("plugins").orElse(null) instanceof Sequence) {
      return List.of(byUrl(path));
    }
    List<Entry> patterns = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    List<ComponentRoute> routes = new ArrayList<>();
    List<ComponentRoute> atRoot = new ArrayList<>();
    for (Entry entry : routeEntries()) {
      String prefix = prefixOf(entry.name());
      if (new RouteKey(entry).isPattern()) {
        patterns.add(entry);
        keys.add(entry.name());
      } else if (path.startsWith(prefix + "/")) {
        for (RouteRule rule : RouteRule.under(entry)) {
          (prefix.isEmpty() ? atRoot : routes)
              .add(
                  new ComponentRoute(
                      rule.plugin(),
                      path.substring(prefix.length()),
                      rule.conditions(),
                      true,
                      rule));
        }
      }
    }
    PathPattern.Match match = PathPattern.best(keys, path).orElse(null);
    if (match != null) {
      for (RouteRule rule : RouteRule.under(patterns.get(match.index()))) {
        String component = captured(rule, match.parameters(), path);
        if (rule.allowsPath(component)) {
          routes.add(new ComponentRoute(rule.plugin(), component, rule.conditions(), false, null));
        }
      }
    }
    routes.addAll(atRoot);
    return routes;
  }

  /** {@code python://udf} names its plugin; a bare name is a built-in. */
  public static ComponentRoute byUrl(String url) {
    int scheme = url.indexOf("://");
    String plugin = scheme < 0 ? "builtin" : url.substring(0, scheme);
    return new ComponentRoute(
        plugin, "/" + url.substring(scheme < 0 ? 0 : scheme + 3), List.of(), false, null);
  }

  private static String captured(RouteRule rule, Map<String, String> parameters, String path) {
    String template =
        rule.componentTemplate()
            .orElse(parameters.containsKey("component") ? "/{component}" : path);
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      template =
          template
              .replace("{*" + parameter.getKey() + "}", parameter.getValue())
              .replace("{" + parameter.getKey() + "}", parameter.getValue());
    }
    return template.startsWith("/") ? template : "/" + template;
  }
}
