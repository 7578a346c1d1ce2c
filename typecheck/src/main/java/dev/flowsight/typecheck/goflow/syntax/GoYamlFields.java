package dev.flowsight.typecheck.goflow.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.GoDecoding;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a mapping's values as go-yaml does. A null or ill-shaped value gives the zero value. */
final class GoYamlFields {
  private static final GoDecoding GO = new GoDecoding();

  private GoYamlFields() {}

  /** The value under a key, unless it is null. */
  static @Nullable Node given(Node node, String key) {
    Node value = node.get(key).orElse(null);
    return value instanceof Scalar scalar && scalar.isNull() ? null : value;
  }

  /** The scalar under a key, unless it is null or empty. */
  static @Nullable Scalar scalar(Node node, String key) {
    return given(node, key) instanceof Scalar scalar && !scalar.text().isEmpty() ? scalar : null;
  }

  static String text(Node node, String key) {
    Scalar scalar = scalar(node, key);
    return scalar == null ? "" : scalar.text();
  }

  static List<String> texts(Node node, String key) {
    List<String> texts = new ArrayList<>();
    for (Node item : node.items(key)) {
      if (item instanceof Scalar scalar && !scalar.isNull()) {
        texts.add(scalar.text());
      }
    }
    return texts;
  }

  static int integer(Node node, String key) {
    Scalar scalar = scalar(node, key);
    return scalar != null && GO.convert(scalar, Type.integer()) instanceof Long number
        ? (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number))
        : 0;
  }

  static boolean flag(Node node, String key, boolean otherwise) {
    Scalar scalar = scalar(node, key);
    return scalar != null && GO.convert(scalar, Type.BOOL) instanceof Boolean flag
        ? flag
        : otherwise;
  }

  /** The mapping under a key; an empty one if there is none. */
  static Node section(Node node, String key) {
    return node.get(key).orElse(null) instanceof Mapping mapping
        ? mapping
        : new Mapping(List.of(), Span.at(node.span().start()), null, true, false);
  }

  /** The entry that seems meant as this key, which the mapping lacks. */
  static @Nullable Entry misspelt(Node node, String key) {
    for (Entry entry : node.has(key) ? List.<Entry>of() : node.entries()) {
      if (Spelling.closest(entry.name(), List.of(key)).isPresent()) {
        return entry;
      }
    }
    return null;
  }
}
