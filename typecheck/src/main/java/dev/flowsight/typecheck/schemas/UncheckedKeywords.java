package dev.flowsight.typecheck.schemas;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Unchecked;
import java.util.Set;

/** Notes the parts of a JSON Schema that no value is held against. */
public final class UncheckedKeywords {
  private static final Set<String> NOT_VALIDATED =
      Set.of(
          "$dynamicRef", "unevaluatedProperties", "unevaluatedItems", "minContains", "maxContains");

  private UncheckedKeywords() {}

  public static void report(Lowering lower, Node schema) {
    for (Entry entry : schema.entries()) {
      if (entry.name().equals("$ref")
          && entry.value() instanceof Scalar target
          && !target.text().startsWith("#")) {
        lower.add(
            Unchecked.unknowable(
                "schema",
                target.text(),
                "a $ref that leaves the file is never fetched",
                target.span()));
      } else if (NOT_VALIDATED.contains(entry.name())) {
        lower.add(
            Unchecked.unknowable(
                "schema keyword",
                entry.name(),
                "flowsight does not validate it",
                entry.nameSpan()));
      }
      for (Node inner : MisspeltKeywords.schemasIn(entry)) {
        report(lower, inner);
      }
    }
  }
}
