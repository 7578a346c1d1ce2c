package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.GoYaml;
import dev.flowsight.typecheck.values.Json;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;

/**
 * A key such as {@code 200} below the top of a {@code resultSchema}. go-yaml gives its mapping
 * another Go type, which zenflow can neither look into nor write as JSON.
 */
public final class NonTextSchemaKeyRule {
  private NonTextSchemaKeyRule() {}

  public static void check(Lowering lower, Node schema) {
    Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Entry entry : schema.entries()) {
      visit(lower, entry.value(), seen);
    }
  }

  private static void visit(Lowering lower, Node node, Set<Node> seen) {
    if (node instanceof Scalar || !seen.add(node)) {
      return;
    }
    for (Entry entry : node.entries()) {
      if (isNoText(entry)) {
        String quoted = Json.compact(entry.name());
        String message =
            "YAML does not read this key as text, so zenflow shows the model no schema at all";
        lower.add(
            Finding.warning(Code.ENGINE_DEFECT, entry.nameSpan(), message)
                .withFix(Fix.replace("Change to " + quoted, entry.key().span(), quoted, true)));
      }
      visit(lower, entry.value(), seen);
    }
    for (Node item : node.items()) {
      visit(lower, item, seen);
    }
  }

  /** Whether zenflow takes this mapping for no object. */
  static boolean isIn(Node mapping) {
    for (Entry entry : mapping.entries()) {
      if (isNoText(entry)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNoText(Entry entry) {
    return entry.key() instanceof Scalar key
        && !key.broken()
        && !key.isAbsent()
        && !key.text().equals(GoYaml.scalar(key));
  }
}
