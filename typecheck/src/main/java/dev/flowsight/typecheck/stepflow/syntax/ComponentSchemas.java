package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import java.util.Optional;

/** What a stored schema or a mock says about a component. */
public record ComponentSchemas(Node node) {
  public Optional<FlowSchema> input() {
    return schema("input_schema", "inputSchema");
  }

  public Optional<FlowSchema> output() {
    return schema("output_schema", "outputSchema");
  }

  /** Empty if there is none. */
  public String description() {
    return node.text("description").orElse("");
  }

  private Optional<FlowSchema> schema(String key, String otherSpelling) {
    Node schema = node.get(node.has(key) ? key : otherSpelling).orElse(null);
    return schema == null ? Optional.empty() : Optional.of(new FlowSchema(schema, schema));
  }

  /** The id that its plugin gave; nothing in a schema that was not fetched. */
  public Optional<String> id() {
    return node.text("component_id");
  }
}
