package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.List;

/** A flow's {@code test} key. */
public record TestSection(Entry entry, Grammar grammar) {
  /** The cases of a file whose grammar is not known. */
  public static List<Node> casesIn(Node flow) {
    Node test = flow.get("test").orElse(null);
    return test == null ? List.of() : test.items("cases");
  }

  public Node node() {
    return entry.value();
  }

  public List<EmbeddedCase> cases() {
    return EmbeddedCase.all(node().items("cases"), grammar);
  }

  public TestConfigKeys config() {
    return new TestConfigKeys(node(), grammar);
  }

  /** The configs that are written in place, for all cases or for one. */
  public List<Node> inlineConfigs() {
    List<Node> configs = new ArrayList<>();
    config().chosen().ifPresent(configs::add);
    for (EmbeddedCase item : grammar.documented() ? cases() : List.<EmbeddedCase>of()) {
      item.config().chosen().ifPresent(configs::add);
    }
    configs.removeIf(config -> config instanceof Scalar);
    return configs;
  }

  /** The settings for every case. */
  public CaseSettings defaults() {
    return new CaseSettings(node().get("defaults").orElse(null));
  }

  public List<TestServer> servers() {
    return node().entries("servers").stream().map(TestServer::new).toList();
  }
}
