package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;

/** A value with a tag of the author's own, which upstream cannot turn into JSON. */
public final class TaggedValueRule {
  private TaggedValueRule() {}

  public static void check(Lowering lower, Node value) {
    Tag tag = value.tag();
    if (tag != null && !tag.name().startsWith("!!") && !value.broken()) {
      lower.add(
          Finding.error(
                  Code.UNKNOWN_TAG,
                  tag.span(),
                  "YAML reads "
                      + Spelling.quote(tag.name())
                      + " as a tag, which StepFlow refuses in a value")
              .withHelp("text that starts with \"!\" needs quotes"));
    }
    for (Node part : FlowExpression.partsOf(value)) {
      check(lower, part);
    }
  }
}
