package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.values.SchemaDefaultFiller;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A declared schema as the published docs enforce it. Without that mode it allows anything. */
public record EnforcedSchema(FlowSchema.Plain schema) {
  public static final String CODE = "VALIDATION_ERROR";

  public static EnforcedSchema of(Optional<FlowSchema> declared, Grammar grammar) {
    return new EnforcedSchema(
        grammar.documented()
            ? declared.map(FlowSchema::plain).orElse(FlowSchema.Plain.NONE)
            : FlowSchema.Plain.NONE);
  }

  @Nullable Object filled(@Nullable Object value) {
    return schema.schema() == null ? value : SchemaDefaultFiller.filled(value, schema.type());
  }

  public List<SchemaValidator.Violation> violations(@Nullable Object value) {
    return schema.violations(value);
  }

  /** The value with its defaults; {@code what} names it in the failure. */
  public @Nullable Object enforce(String what, @Nullable Object given) {
    Object value = filled(given);
    List<SchemaValidator.Violation> faults = violations(value);
    if (!faults.isEmpty()) {
      throw failure(what, faults);
    }
    return value;
  }

  public static FlowFailure failure(String what, List<SchemaValidator.Violation> faults) {
    String message =
        "invalid "
            + what
            + ": "
            + String.join("; ", faults.stream().map(Object::toString).toList());
    return new FlowFailure(
        new FlowResult.Failed(CODE, message, null), message + " (" + CODE + ")", false);
  }
}
