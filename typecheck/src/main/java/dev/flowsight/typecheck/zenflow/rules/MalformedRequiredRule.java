package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code required} that is no list of names, wherever zenflow looks when it takes a result. */
public final class MalformedRequiredRule {
  private static final String MESSAGE = "\"required\" must be a list of strings";
  private static final Set<String> NO_OBJECT =
      Set.of("string", "number", "integer", "boolean", "array", "null");

  private final Lowering lower;
  private final boolean used;
  private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  private MalformedRequiredRule(Lowering lower, boolean used) {
    this.lower = lower;
    this.used = used;
  }

  /** {@code used} is whether a step can reach the schema's faults. */
  public static void check(Lowering lower, Node schema, boolean used) {
    new MalformedRequiredRule(lower, used).visit(schema, "object", true);
  }

  private void visit(Node schema, String type, boolean root) {
    if (!seen.add(schema)) {
      return;
    }
    Entry required = schema.entry("required").orElse(null);
    if (required != null && !required.value().broken() && !isNames(required.value())) {
      report(required, type, root);
    }
    if (type.equals("array")) {
      visitNested(schema.get("items").orElse(null));
    } else if (!NO_OBJECT.contains(type)
        && schema.get("properties").orElse(null) instanceof Mapping properties
        && !NonTextSchemaKeyRule.isIn(properties)) {
      for (Entry property : properties.entries()) {
        visitNested(property.value());
      }
    }
  }

  private void visitNested(@Nullable Node schema) {
    if (schema instanceof Mapping && !NonTextSchemaKeyRule.isIn(schema)) {
      visit(
          schema, schema.get("type").orElse(null) instanceof Scalar type ? type.text() : "", false);
    }
  }

  private void report(Entry required, String type, boolean root) {
    String effect =
        root
            ? ", or no result can pass"
            : NO_OBJECT.contains(type)
                ? "; zenflow ignores this one"
                : ", or no result with an object here can pass";
    Finding finding =
        Finding.of(
            used && type.equals("object") ? Severity.ERROR : Severity.WARNING,
            Code.TYPE_MISMATCH,
            required.nameSpan(),
            MESSAGE + effect);
    boolean flag =
        required.value() instanceof Scalar scalar && PlainValues.scalar(scalar) instanceof Boolean;
    lower.add(
        flag && !root
            ? finding.withHelp(
                "to require a field, name it in the \"required\" of the object that holds it")
            : finding);
  }

  private static boolean isNames(Node node) {
    for (Node item : node.items()) {
      if (!(item instanceof Scalar scalar && PlainValues.scalar(scalar) instanceof String)) {
        return false;
      }
    }
    return node instanceof Sequence;
  }
}
