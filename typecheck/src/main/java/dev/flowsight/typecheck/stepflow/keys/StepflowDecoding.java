package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** How upstream's deserialiser fills a flow's structures: it ignores every key it does not know. */
public final class StepflowDecoding extends Decoding {
  /** Replaces the finding for an undeclared key with one that says what upstream reads instead. */
  public interface KeyExplainer {
    Finding explain(Finding plain, Entry entry, Type.Struct owner);
  }

  private final boolean isOuterFlow;
  private final boolean anyScalarIsText;
  private final KeyExplainer explainer;

  /** Only the outer flow of a YAML file may give a number where text belongs. */
  public StepflowDecoding(boolean isOuterFlow, Path file, KeyExplainer explainer) {
    this.isOuterFlow = isOuterFlow;
    this.anyScalarIsText = isOuterFlow && !file.toString().endsWith(".json");
    this.explainer = explainer;
  }

  @Override
  public Severity unknownKey(boolean nearMiss) {
    return Severity.WARNING;
  }

  @Override
  public Severity repeatedKey(Type type) {
    boolean typed = type instanceof Type.Struct && !StepflowRole.isExpression(type.role());
    return typed && isOuterFlow ? Severity.ERROR : Severity.WARNING;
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
    return expected.is(StepflowRole.FLOW)
        || expected.is(StepflowRole.STEP)
        || expected.is(StepflowRole.TEST_CASE)
        || expected.is(StepflowRole.EXAMPLE);
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    return anyScalarIsText && expected instanceof Type.Text
        ? scalar.text()
        : SerdeYaml.scalar(scalar);
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    return explainer.explain(finding, entry, owner);
  }
}
