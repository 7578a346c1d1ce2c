package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.types.Type;
import java.util.Optional;

/** What a stored schema or a mock says about a component. */
public record ComponentSchemas(Node node) {
  public Optional<FlowSchema> input() {
    return schema("input_schema", "inputSchema");
  }

  public Optional<FlowSchema> output() {
    return schema("output_schema", "outputSchema");
  }

  public Type inputType() {
    return listedType(input());
  }

  public Type outputType() {
    return listedType(output());
  }

  private static Type listedType(Optional<FlowSchema> schema) {
    return schema.isPresent() ? schema.get().plain().listedType() : Type.UNKNOWN;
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

  /**
   * The {@link ComponentListFile#source} of the plugin that it was fetched from, if that is noted.
   */
  public Optional<String> plugin() {
    return node.text("plugin");
  }

  /** In a plugin's list, the path or pattern under which the plugin serves it. */
  public String path() {
    return node.text("path").orElse("");
  }
}
