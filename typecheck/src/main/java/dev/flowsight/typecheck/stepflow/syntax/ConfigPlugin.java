package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.JsonFields;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One of a config's {@code plugins}. */
public record ConfigPlugin(Node node) {
  /** Empty if it has none. */
  public String type() {
    return node.text("type").orElse("");
  }

  /** Where its type is pointed at: the type itself, or else the whole plugin. */
  public Node typeLabel() {
    return node.get("type").orElse(node);
  }

  public boolean isBuiltin() {
    return type().equals("builtin");
  }

  public boolean isMock() {
    return type().equals("mock");
  }

  /** Whether any release from 0.2 has its type. */
  public boolean hasKnownType() {
    return List.of("builtin", "mock", "grpc", "nats", "mcp", "stepflow").contains(type());
  }

  /** Whether its workers take their tasks from a queue, as they do from 0.12. */
  public boolean isQueue() {
    return type().equals("grpc") || type().equals("nats");
  }

  /** Whether it has the type of the workers up to 0.11. */
  public boolean isJsonRpc() {
    return type().equals("stepflow");
  }

  public boolean isMcp() {
    return type().equals("mcp");
  }

  /** Whether another process serves it. */
  public boolean isRemote() {
    return !List.of("builtin", "mock", "").contains(type());
  }

  public Optional<Scalar> command() {
    return node.scalar("command");
  }

  public List<Node> args() {
    return node.items("args");
  }

  public List<Entry> env() {
    return node.entries("env");
  }

  /** Empty if it has none. */
  public String transport() {
    return node.text("transport").orElse("");
  }

  public Optional<Scalar> url() {
    return node.scalar("url");
  }

  public Optional<String> queueName() {
    return node.text("queueName");
  }

  public Duration queueTimeout() {
    return seconds("queueTimeoutSecs", 30);
  }

  public Duration executionTimeout() {
    return seconds("executionTimeoutSecs", Long.MAX_VALUE);
  }

  private Duration seconds(String key, long otherwise) {
    return Duration.ofSeconds(
        JsonFields.number(node.get(key).map(SerdeYaml::of).orElse(null), otherwise));
  }

  /** The components of a mock plugin. */
  public List<MockComponent> mocks() {
    List<MockComponent> mocks = new ArrayList<>();
    for (Entry entry : node.entries("components")) {
      mocks.add(new MockComponent(entry));
    }
    return mocks;
  }

  /** A mock plugin's component; its key may lack the leading slash. */
  public Optional<MockComponent> mock(String path) {
    Entry entry =
        node.get("components")
            .flatMap(all -> all.entry(path).or(() -> all.entry(path.substring(1))))
            .orElse(null);
    return entry == null ? Optional.empty() : Optional.of(new MockComponent(entry));
  }
}
