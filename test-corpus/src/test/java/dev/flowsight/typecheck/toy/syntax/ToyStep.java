package dev.flowsight.typecheck.toy.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.List;

/** One step: it says a word, after the steps that it names. */
public record ToyStep(Entry entry) {
  public String id() {
    return entry.name();
  }

  public String says() {
    return entry.value().text("say").orElse("");
  }

  public List<Scalar> after() {
    List<Node> names = entry.value().get("after").map(Node::items).orElse(List.of());
    return names.stream().filter(Scalar.class::isInstance).map(Scalar.class::cast).toList();
  }

  public static List<ToyStep> allIn(Node root) {
    return root.get("verses").map(Node::entries).orElse(List.of()).stream()
        .map(ToyStep::new)
        .toList();
  }
}
