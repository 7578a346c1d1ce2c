package dev.flowsight.runner.stepflow;

import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.values.Defaults;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A declared schema as the published docs enforce it. Without that mode it allows anything. */
record Contract(Declared.Plain schema) {
  static final String CODE = "VALIDATION_ERROR";

  static Contract of(Optional<Declared> declared, Grammar grammar) {
    return new Contract(
        grammar.documented()
            ? declared.map(Declared::plain).orElse(Declared.Plain.NONE)
            : Declared.Plain.NONE);
  }

  @Nullable Object filled(@Nullable Object value) {
    return schema.schema() == null ? value : Defaults.filled(value, schema.type());
  }

  List<SchemaValidator.Violation> violations(@Nullable Object value) {
    return schema.violations(value);
  }

  /** The value with its defaults; {@code what} names it in the failure. */
  @Nullable Object enforce(String what, @Nullable Object given) {
    Object value = filled(given);
    List<SchemaValidator.Violation> faults = violations(value);
    if (!faults.isEmpty()) {
      throw failure(what, faults);
    }
    return value;
  }

  static StepFailure failure(String what, List<SchemaValidator.Violation> faults) {
    String message =
        "invalid "
            + what
            + ": "
            + String.join("; ", faults.stream().map(Object::toString).toList());
    return new StepFailure(
        new FlowResult.Failed(CODE, message, null), message + " (" + CODE + ")", false);
  }
}
