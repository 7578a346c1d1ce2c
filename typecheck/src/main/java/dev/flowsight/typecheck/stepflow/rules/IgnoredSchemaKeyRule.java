package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;

/**
 * Since 0.9 upstream ignores {@code schema}, so anything but a URL there loads, and does nothing.
 */
public final class IgnoredSchemaKeyRule {
  private IgnoredSchemaKeyRule() {}

  /** True if {@code value} is such a value. */
  public static boolean check(FlowScope scope, Node value) {
    Entry entry = scope.flow().schemaUrl().orElse(null);
    if (entry == null
        || entry.value() != value
        || !scope.grammar().isNew()
        || (value instanceof Scalar scalar
            && (scalar.isNull() || SerdeYaml.scalar(scalar) instanceof String))) {
      return false;
    }
    Finding finding =
        Finding.warning(Code.UNKNOWN_KEY, entry.nameSpan(), "upstream ignores \"schema\"");
    scope
        .lower()
        .add(
            value instanceof Mapping && scope.flow().schemas().isEmpty()
                ? finding.suggesting(Spelling.Guess.meant("schemas"))
                : finding.withHelp("this key is for the URL that marks a file as a flow"));
    return true;
  }
}
