package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.types.Type;
import org.jspecify.annotations.Nullable;

/** How a component takes its input: it ignores the fields that it does not know. */
final class ComponentInputDecoding extends Decoding {
  private final Severity severity;

  ComponentInputDecoding(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity faults() {
    return severity;
  }

  @Override
  public Severity unknownKey(boolean nearMiss) {
    return Severity.WARNING;
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    return owner.is(StepflowRole.OPENAI_INPUT) && entry.name().equals("model")
        ? finding.withHelp("upstream always calls gpt-3.5-turbo")
        : finding;
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    return SerdeYaml.scalar(scalar);
  }
}
