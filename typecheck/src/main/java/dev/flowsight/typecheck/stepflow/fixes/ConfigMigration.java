package dev.flowsight.typecheck.stepflow.fixes;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.RouteKey;
import dev.flowsight.typecheck.stepflow.syntax.RouteRule;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The mechanical part of moving a config to 0.13. What needs a choice gets no edits. */
public record ConfigMigration(StepflowConfig config, MappingEdits edits) {
  public Fix fix(String title, List<Edit> changes, boolean certain) {
    return edits.fix(title, changes, certain);
  }

  /** {@code /python/{*component}} becomes {@code /python}. */
  public List<Edit> route(RouteKey key) {
    String prefix = key.prefix();
    String rest = key.text().substring(prefix.length());
    boolean plain =
        prefix.lastIndexOf('/') <= 0
            && (rest.equals("/{component}") || rest.equals("/{*component}"));
    for (RouteRule rule : RouteRule.under(key.entry())) {
      plain &= rule.componentTemplate().isEmpty() && !rule.hasLists();
    }
    for (Entry other : config.routeEntries()) {
      plain &= other == key.entry() || !new RouteKey(other).prefix().equals(prefix);
    }
    return plain
        ? List.of(MappingEdits.rename(key.entry(), prefix.isEmpty() ? "/" : prefix))
        : List.of();
  }

  /**
   * A worker that the server starts gets a queue of its own name, and the Python SDK's new command.
   */
  public List<Edit> worker(Entry entry) {
    Node node = entry.value();
    ConfigPlugin plugin = new ConfigPlugin(node);
    Scalar command = plugin.command().orElse(null);
    if (command == null
        || plugin.transport().equals("http")
        || !MappingEdits.isInPlace(entry)
        || node.has("healthCheck")
        || node.has("queueName")
        || edits.written(node).contains("${")) {
      return List.of();
    }
    List<Edit> changes = new ArrayList<>();
    changes.add(new Edit(node.scalar("type").orElseThrow().textSpan(), "grpc"));
    String queue =
        SerdeYaml.of(entry.key()) instanceof String
            ? edits.inline(entry.key())
            : Json.compact(entry.name());
    Entry transport = node.entry("transport").orElse(null);
    changes.add(
        transport == null
            ? edits.addBefore(node, node.entry("command").orElseThrow(), "queueName", queue)
            : new Edit(edits.extent(transport), edits.word(node, "queueName") + ": " + queue));
    // After -m it is the package, whose name has stayed.
    String before = "";
    for (Node word : Stream.concat(Stream.of(command), plugin.args().stream()).toList()) {
      String text = word instanceof Scalar scalar ? scalar.text() : "";
      if (word instanceof Scalar scalar
          && !before.equals("-m")
          && (text.equals("stepflow_py") || text.endsWith("bin/stepflow_py"))) {
        changes.add(
            new Edit(
                scalar.spanOf(new Span(text.length() - "py".length(), text.length())), "worker"));
      }
      before = text;
    }
    return changes;
  }

  public List<Edit> store() {
    Entry store = config.root().entry("stateStore").orElse(null);
    return store == null || config.root().has("storageConfig")
        ? List.of()
        : List.of(MappingEdits.rename(store, "storageConfig"));
  }
}
