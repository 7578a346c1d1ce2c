package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One rule under a key of a config's {@code routes}. */
public record RouteRule(Node node) {
  public static List<RouteRule> under(Entry route) {
    List<RouteRule> rules = new ArrayList<>();
    for (Node item : route.value().items()) {
      rules.add(new RouteRule(item));
    }
    return rules;
  }

  /** Empty if it names none. */
  public String plugin() {
    return node.text("plugin").orElse("");
  }

  /** Where its plugin is pointed at: the name, or else the whole rule. */
  public Node pluginLabel() {
    return node.get("plugin").orElse(node);
  }

  /** The path that the plugin receives, with the pattern's parameters in braces. */
  public Optional<String> componentTemplate() {
    return node.text("component");
  }

  List<Condition> conditions() {
    List<Condition> conditions = new ArrayList<>();
    for (Node item : node.items("conditions")) {
      conditions.add(new Condition(item));
    }
    return conditions;
  }

  public boolean hasLists() {
    return node.has("componentAllow") || node.has("componentDeny");
  }

  /** Before 0.13 the lists hold paths. */
  boolean allowsPath(String path) {
    return admits(List.of(path, path.substring(1)));
  }

  public boolean allowsId(String id) {
    return admits(List.of(id));
  }

  private boolean admits(List<String> spellings) {
    boolean restricted = node.get("componentAllow").orElse(null) instanceof Sequence;
    return !lists("componentDeny", spellings)
        && (!restricted || lists("componentAllow", spellings));
  }

  private boolean lists(String key, List<String> spellings) {
    for (Node item : node.items(key)) {
      if (item instanceof Scalar name && spellings.contains(name.text())) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether it keeps out a component whose id is not known, if that is the usual one, {@code name}.
   */
  public boolean likelyRefuses(String name) {
    return lists("componentDeny", List.of(name))
        || (!allowsId(name) && lists("componentAllow", List.of("/" + name)));
  }

  /** A path into the step's input, and the value that it must find. */
  public record Condition(Node node) {
    public JsonPath path() {
      return JsonPath.parse(node.text("path").orElse(""));
    }

    public @Nullable Object value() {
      return node.get("value").map(SerdeYaml::of).orElse(null);
    }
  }
}
