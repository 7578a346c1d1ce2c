package dev.flowsight.typecheck.schemas;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds a {@code $ref} that returns to itself without going into a field or an item. */
public final class CircularRefs {
  private static final int LONGEST_CHAIN = 200;

  private final Lowering lower;
  private final Node root;

  /** False while a schema's references are being followed, and true afterwards. */
  private final Map<Node, Boolean> finished = new IdentityHashMap<>();

  private CircularRefs(Lowering lower, Node root) {
    this.lower = lower;
    this.root = root;
  }

  /** {@code root} is the schema in which {@code #/...} is looked up. */
  public static void report(Lowering lower, Node root) {
    new CircularRefs(lower, root).search(root);
  }

  private void search(Node node) {
    if (node.has("$ref")) {
      follow(node, null, 0);
    }
    for (Entry entry : node.entries()) {
      search(entry.value());
    }
    for (Node item : node.items()) {
      search(item);
    }
  }

  private void follow(Node schema, @Nullable Scalar through, int depth) {
    Boolean done = finished.putIfAbsent(schema, false);
    if (done != null) {
      if (!done && through != null) {
        lower.add(
            Finding.warning(
                Code.CIRCULAR_REF,
                through.textSpan(),
                "this $ref leads back to itself, so its schema checks nothing"));
      }
      return;
    }
    Scalar ref = schema.scalar("$ref").orElse(null);
    Node target = ref == null || depth > LONGEST_CHAIN ? null : target(ref.text());
    if (target != null) {
      follow(target, ref, depth + 1);
    }
    for (String key : List.of("allOf", "anyOf", "oneOf")) {
      for (Node member : schema.items(key)) {
        follow(member, through, depth + 1);
      }
    }
    finished.put(schema, true);
  }

  private @Nullable Node target(String pointer) {
    Node at = pointer.equals("#") || pointer.startsWith("#/") ? root : null;
    for (String part : SchemaTypes.parts(pointer)) {
      at = at == null ? null : at.get(part).orElse(null);
    }
    return at;
  }
}
