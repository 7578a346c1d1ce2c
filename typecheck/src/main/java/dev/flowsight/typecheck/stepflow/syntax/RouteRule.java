package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.values.PlainValues;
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
  Optional<String> componentTemplate() {
    return node.text("component");
  }

  List<Condition> conditions() {
    List<Condition> conditions = new ArrayList<>();
    for (Node item : node.items("conditions")) {
      conditions.add(new Condition(item));
    }
    return conditions;
  }

  boolean allows(String component) {
    boolean restricted = node.get("componentAllow").orElse(null) instanceof Sequence;
    return !lists("componentDeny", component)
        && (!restricted || lists("componentAllow", component));
  }

  private boolean lists(String key, String component) {
    for (Node item : node.items(key)) {
      if (item instanceof Scalar name
          && (component.equals(name.text()) || component.equals("/" + name.text()))) {
        return true;
      }
    }
    return false;
  }

  /** A path into the step's input, and the value that it must find. */
  public record Condition(Node node) {
    public JsonPath path() {
      return JsonPath.parse(node.text("path").orElse(""));
    }

    public @Nullable Object value() {
      return node.get("value").map(PlainValues::of).orElse(null);
    }
  }
}
