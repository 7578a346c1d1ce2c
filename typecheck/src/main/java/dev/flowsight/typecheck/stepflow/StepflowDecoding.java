package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How upstream's deserialiser fills a flow's structures: it ignores every key it does not know. */
final class StepflowDecoding extends Decoding {
  private final FlowScope scope;
  private final Node mapping;
  private final boolean anyScalarIsText;

  StepflowDecoding(FlowScope scope, Node mapping, boolean anyScalarIsText) {
    this.scope = scope;
    this.mapping = mapping;
    this.anyScalarIsText = anyScalarIsText;
  }

  @Override
  public Severity unknownKey(boolean nearMiss) {
    return Severity.WARNING;
  }

  @Override
  public Severity repeatedKey(Type type) {
    boolean typed = type instanceof Type.Struct struct && !struct.id().startsWith("$");
    return typed && scope.isOuter() ? Severity.ERROR : Severity.WARNING;
  }

  @Override
  public boolean isAbsent(Node value, Type expected) {
    return value instanceof Scalar scalar
        && scalar.isNull()
        && !Types.isVague(expected)
        && !isRequiredShape(expected);
  }

  /** A null in a list of steps or cases is no missing key. */
  private static boolean isRequiredShape(Type expected) {
    return expected instanceof Type.Struct struct
        && List.of("flow", "step", "test case", "example").contains(struct.id());
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    return anyScalarIsText && expected instanceof Type.Text
        ? scalar.text()
        : PlainValues.scalar(scalar);
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    return new IgnoredKeys(scope, mapping).explain(finding, entry, owner.id());
  }
}
