package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.values.GoYaml;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;

/** A listed item that looks like text, and that go-yaml makes a timestamp or an octal number. */
public final class ChangedItemRule {
  private ChangedItemRule() {}

  public static void check(Lowering lower, LoopSection loop) {
    Node items = loop.forEachKey().value();
    if (items != null && !loop.isJson()) {
      check(lower, items);
    }
  }

  private static void check(Lowering lower, Node node) {
    if (node instanceof Scalar scalar && PlainValues.scalar(scalar) instanceof String written) {
      Object read = GoYaml.scalar(scalar);
      // Whoever writes 1_000 or 0b11 means a number.
      boolean padded =
          written.length() > 1 && written.startsWith("0") && Character.isDigit(written.charAt(1));
      if (!written.equals(read) && (read instanceof String || padded)) {
        lower.add(
            Finding.warning(
                    Code.YAML_MISREAD,
                    scalar.span(),
                    "the engine's YAML reader turns this into " + GoJson.sorted(read))
                .withFix(
                    Fix.replace(
                        "Put it in quotes", scalar.span(), ScalarEdits.quoted(written), false)));
      }
    }
    for (Entry entry : node.entries()) {
      check(lower, entry.value());
    }
    for (Node item : node.items()) {
      check(lower, item);
    }
  }
}
