package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Floats;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.arcaflow.values.ValueText;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Json;
import java.util.Objects;
import java.util.Optional;

/** Checks a property's {@code default}, which the engine first looks at when a run needs it. */
public final class InvalidDefaultRule {
  private InvalidDefaultRule() {}

  public static void check(Lowering lower, Scalar text, Field field) {
    Type type = Types.resolve(field.type());
    if (text.broken() || Tags.isTagged(text) || type == Type.UNKNOWN) {
      return;
    }
    Finding finding;
    try {
      Object value = Objects.requireNonNull(Coercion.defaultOf(field));
      Object converted = Coercion.convert(value, field.type());
      if (!(value instanceof Double && converted instanceof String)) {
        return;
      }
      finding =
          Finding.warning(
              Code.INVALID_DEFAULT,
              text.span(),
              "this default is a JSON number, which becomes the string "
                  + ValueText.show(converted));
    } catch (Rejection rejection) {
      String reason = rejection.describe();
      finding =
          Finding.error(
              Code.INVALID_DEFAULT,
              text.span(),
              rejection.kind() == Rejection.Kind.UNREADABLE_DEFAULT
                  ? reason
                  : "the default does not fit its type: " + reason);
    }
    Optional<String> meant = text.isAbsent() ? Optional.empty() : asJson(text.text(), type);
    lower.add(
        meant.isEmpty()
            ? finding
            : finding.withFix(Fix.replace(meant.get(), text.span(), meant.get(), true)));
  }

  /** The YAML for the JSON of what this text would give as an input value. */
  private static Optional<String> asJson(String text, Type type) {
    if (!Scalars.isScalar(type) || text.startsWith("\"") || text.equals("null")) {
      return Optional.empty();
    }
    try {
      Object value = Scalars.convert(text, type);
      boolean hasUnits = value instanceof Number && Floats.parse(text).isEmpty();
      String json = Json.compact(hasUnits ? text : value);
      return Optional.of(json.startsWith("\"") ? ScalarEdits.quoted(json) : json);
    } catch (Rejection notThatEither) {
      return Optional.empty();
    }
  }
}
