package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a mapping's values as go-yaml does. A null or ill-shaped value gives the zero value. */
public final class GoMapping {
  private static final GoDecoding GO = new GoDecoding();

  private GoMapping() {}

  /** The value under a key, unless it is null. */
  public static @Nullable Node given(Node node, String key) {
    Node value = node.get(key).orElse(null);
    return isNull(value) ? null : value;
  }

  public static boolean isNull(@Nullable Node value) {
    return value instanceof Scalar scalar && scalar.isNull();
  }

  /** The scalar under a key, unless it is null or empty. */
  public static @Nullable Scalar scalar(Node node, String key) {
    return given(node, key) instanceof Scalar scalar && !scalar.text().isEmpty() ? scalar : null;
  }

  public static String text(Node node, String key) {
    Scalar scalar = scalar(node, key);
    return scalar == null ? "" : scalar.text();
  }

  public static List<String> texts(Node node, String key) {
    return textsOf(node.get(key).orElse(null));
  }

  /** The items of a list, without the nulls, which go-yaml drops. */
  public static List<Node> itemsOf(@Nullable Node list) {
    List<Node> items = new ArrayList<>();
    for (Node item : list == null ? List.<Node>of() : list.items()) {
      if (!isNull(item)) {
        items.add(item);
      }
    }
    return items;
  }

  public static List<String> textsOf(@Nullable Node list) {
    List<String> texts = new ArrayList<>();
    for (Node item : itemsOf(list)) {
      if (item instanceof Scalar scalar) {
        texts.add(scalar.text());
      }
    }
    return texts;
  }

  public static Optional<Double> numberOf(@Nullable Node value) {
    return value instanceof Scalar scalar
            && GO.convert(scalar, Type.real()) instanceof Number number
        ? Optional.of(number.doubleValue())
        : Optional.empty();
  }

  public static int integer(Node node, String key) {
    Scalar scalar = scalar(node, key);
    return scalar != null && GO.convert(scalar, Type.integer()) instanceof Long number
        ? (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number))
        : 0;
  }

  public static boolean flag(Node node, String key, boolean otherwise) {
    Scalar scalar = scalar(node, key);
    return scalar != null && GO.convert(scalar, Type.BOOL) instanceof Boolean flag
        ? flag
        : otherwise;
  }

  /** The mapping under a key; an empty one if there is none. */
  public static Node section(Node node, String key) {
    return node.get(key).orElse(null) instanceof Mapping mapping
        ? mapping
        : new Mapping(List.of(), Span.at(node.span().start()), null, true, false);
  }

  /** The entry that seems meant as this key, which the mapping lacks. */
  public static @Nullable Entry misspelt(Node node, String key) {
    for (Entry entry : node.has(key) ? List.<Entry>of() : node.entries()) {
      if (Spelling.closest(entry.name(), List.of(key)).isPresent()) {
        return entry;
      }
    }
    return null;
  }
}
