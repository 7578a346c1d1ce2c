package dev.flowsight.typecheck.stepflow.config;

import dev.flowsight.parser.stepflow.PathPattern;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.incremental.Derivation;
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
public record Config(Path file, Document document, Node root) {
  public static final Derivation<Config> FROM_TEXT =
      (file, text) -> {
        Document document = Yaml.parse(text);
        return new Config(file, document, document.root());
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

  /** The plugins by name. Up to 0.1 they were a list. */
  public Map<String, Node> plugins() {
    Map<String, Node> plugins = new LinkedHashMap<>();
    for (Entry entry : root.entries("plugins")) {
      plugins.put(entry.name(), entry.value());
    }
    for (Node item : root.items("plugins")) {
      plugins.put(item.text("name").orElse(""), item);
    }
    return plugins;
  }

  /** Whether it is for a release that still reads {@code $from}. */
  public boolean isOld() {
    return hasPatterns() && !hasPlugin("grpc");
  }

  /** Whether only a release that refuses {@code $from} can load it. */
  public boolean isCurrent() {
    return hasPlugin("grpc")
        || (!hasPatterns() && !root.entries("routes").isEmpty() && !hasPlugin("stepflow"));
  }

  private boolean hasPatterns() {
    for (Entry route : root.entries("routes")) {
      if (isPattern(route.name())) {
        return true;
      }
    }
    return false;
  }

  private boolean hasPlugin(String type) {
    for (Node plugin : plugins().values()) {
      if (plugin.text("type").orElse("").equals(type)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPattern(String key) {
    return key.indexOf('{') >= 0 || prefixOf(key).lastIndexOf('/') > 0;
  }

  /** What stands before a plugin's own path under this route key: {@code /python}, or nothing. */
  public static String prefixOf(String key) {
    String fixed = key.indexOf('{') < 0 ? key : key.substring(0, key.indexOf('{'));
    return fixed.endsWith("/") ? fixed.substring(0, fixed.length() - 1) : fixed;
  }

  /** The rules that may serve a path, in the order they are tried. */
  public List<Route> routes(String path) {
    if (root.get("plugins").orElse(null) instanceof Sequence) {
      return List.of(byUrl(path));
    }
    List<Entry> patterns = new ArrayList<>();
    List<String> keys = new ArrayList<>();
    List<Route> routes = new ArrayList<>();
    List<Route> atRoot = new ArrayList<>();
    for (Entry entry : root.entries("routes")) {
      String prefix = prefixOf(entry.name());
      if (isPattern(entry.name())) {
        patterns.add(entry);
        keys.add(entry.name());
      } else if (path.startsWith(prefix + "/")) {
        for (Node rule : entry.value().items()) {
          add(prefix.isEmpty() ? atRoot : routes, rule, path.substring(prefix.length()), true);
        }
      }
    }
    PathPattern.Match match = PathPattern.best(keys, path).orElse(null);
    if (match != null) {
      for (Node rule : patterns.get(match.index()).value().items()) {
        add(routes, rule, captured(rule, match.parameters(), path), false);
      }
    }
    routes.addAll(atRoot);
    return routes;
  }

  /** {@code python://udf} names its plugin; a bare name is a built-in. */
  public static Route byUrl(String url) {
    int scheme = url.indexOf("://");
    String plugin = scheme < 0 ? "builtin" : url.substring(0, scheme);
    return new Route(plugin, "/" + url.substring(scheme < 0 ? 0 : scheme + 3), List.of(), false);
  }

  private static String captured(Node rule, Map<String, String> parameters, String path) {
    String template =
        rule.text("component").orElse(parameters.containsKey("component") ? "/{component}" : path);
    for (Map.Entry<String, String> parameter : parameters.entrySet()) {
      template =
          template
              .replace("{*" + parameter.getKey() + "}", parameter.getValue())
              .replace("{" + parameter.getKey() + "}", parameter.getValue());
    }
    return template.startsWith("/") ? template : "/" + template;
  }

  private static void add(List<Route> routes, Node rule, String component, boolean ifOffered) {
    boolean restricted = rule.get("componentAllow").orElse(null) instanceof Sequence;
    if (!lists(rule, "componentDeny", component)
        && (!restricted || lists(rule, "componentAllow", component))) {
      routes.add(
          new Route(
              rule.text("plugin").orElse(""), component, rule.items("conditions"), ifOffered));
    }
  }

  private static boolean lists(Node rule, String key, String component) {
    for (Node item : rule.items(key)) {
      if (item instanceof Scalar name
          && (component.equals(name.text()) || component.equals("/" + name.text()))) {
        return true;
      }
    }
    return false;
  }

  /** A mock plugin's component; its key may lack the leading slash. */
  public static Optional<Entry> mocked(Node plugin, String component) {
    return plugin
        .get("components")
        .flatMap(all -> all.entry(component).or(() -> all.entry(component.substring(1))));
  }
}
