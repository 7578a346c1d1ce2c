package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The type that the engine infers for data: a mapping is an object, and a literal a string. */
public final class DataInference {
  private final Map<Node, Type> tagged = new IdentityHashMap<>();
  private final Map<Node, Object> constants = new IdentityHashMap<>();

  public void record(Node node, Type type) {
    tagged.put(node, type);
  }

  public void recordConstant(Node node, @Nullable Object value) {
    if (value != null) {
      constants.put(node, value);
    }
  }

  /** The value of a literal, or of an expression that has the same one on every run. */
  public Optional<Object> constant(Node node) {
    return node instanceof Scalar scalar && !node.broken() && !tagged.containsKey(node)
        ? Optional.of(scalar.text())
        : Optional.ofNullable(constants.get(node));
  }

  public Type of(Node node) {
    return of(node, null, symbol -> {});
  }

  /** Also declares each key as a field inside {@code owner}, so that other files can name it. */
  public Type of(Node node, @Nullable SymbolId owner, Consumer<Symbol> declare) {
    Type known = tagged.get(node);
    if (known != null || node.tag() != null && Tags.isTagged(node)) {
      return known == null ? Type.UNKNOWN : known;
    } else if (node instanceof Scalar) {
      return node.broken() ? Type.UNKNOWN : Type.text();
    } else if (node instanceof Sequence) {
      return Type.list(node.items().isEmpty() ? Type.text() : of(node.items().get(0)));
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : WorkflowMappings.firstEntries(node)) {
      SymbolId id =
          owner == null
              ? null
              : new SymbolId(owner.file(), SymbolId.Kind.FIELD, owner.inner(), entry.name());
      Type type = of(entry.value(), id, declare);
      fields.add(
          Field.required(entry.name(), type, "")
              .withRequired(!isOptional(entry.value()))
              .withOrigin(id));
      if (id != null) {
        declare.accept(
            Symbol.of(id, entry.nameSpan(), entry.span(), type)
                .withNaming(ArcaflowNaming.IDENTIFIERS));
      }
    }
    return Type.struct("", fields).withRest(node.broken() ? Type.UNKNOWN : null);
  }

  public static boolean isOptional(Node node) {
    return node.hasTag("!wait-optional") || node.hasTag("!soft-optional");
  }
}
