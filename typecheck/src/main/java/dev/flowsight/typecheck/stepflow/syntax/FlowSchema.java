package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.schemas.DeclaredSchema;
import dev.flowsight.typecheck.schemas.SchemaTypes;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Schema that a flow declares.
 *
 * @param root the schema in which its {@code #/...} references are looked up
 */
public record FlowSchema(Node schema, Node root) {
  /** A flow's or a step's own key; {@code side} is "input" or "output". */
  static Optional<FlowSchema> underKey(Node owner, Grammar grammar, String side) {
    return grammar
        .firstGiven(
            owner, grammar.isNew() ? null : side + "Schema", side + "Schema", side + "_schema")
        .flatMap(entry -> of(entry.value(), entry.value()));
  }

  static Optional<FlowSchema> of(Node schema, Node root) {
    return schema instanceof Mapping ? Optional.of(new FlowSchema(schema, root)) : Optional.empty();
  }

  public SchemaKeywords keywords() {
    return new SchemaKeywords(schema);
  }

  public Optional<FlowSchema> property(String name) {
    return schema.get("properties").flatMap(all -> all.get(name)).flatMap(node -> of(node, root));
  }

  /** The schema as plain values, which can be kept while the file changes. */
  public Plain plain() {
    Object value = SerdeYaml.of(schema);
    return new Plain(value, root == schema || !refers(schema) ? value : SerdeYaml.of(root));
  }

  private static boolean refers(Node node) {
    for (Entry entry : node.entries()) {
      if (entry.name().equals("$ref") || refers(entry.value())) {
        return true;
      }
    }
    for (Node item : node.items()) {
      if (refers(item)) {
        return true;
      }
    }
    return false;
  }

  /** A schema and its root as plain values. */
  public record Plain(@Nullable Object schema, @Nullable Object root) {
    public static final Plain NONE = new Plain(null, null);

    public Type type() {
      return SchemaTypes.of(schema, root);
    }

    /** The type for reading paths: an object that lists properties is taken to have no others. */
    public Type listedType() {
      Object closed = DeclaredSchema.closed(schema);
      return SchemaTypes.of(closed, root == schema ? closed : DeclaredSchema.closed(root));
    }

    public List<SchemaValidator.Violation> violations(@Nullable Object value) {
      return schema == null ? List.of() : SchemaValidator.of(schema, root).validate(value);
    }
  }
}
