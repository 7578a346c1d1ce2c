package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.GoYaml;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How the engine reads its config. Unlike a workflow's, its scalars have YAML's own types. */
public final class EngineConfigDecoding extends Decoding {
  @Override
  public @Nullable Severity repeatedKey(Type mapping) {
    return Severity.ERROR;
  }

  @Override
  public Optional<Finding> scalarFault(Scalar scalar, Type expected) {
    Type type = ArcaflowDecoding.unwrapped(expected);
    Object value = GoYaml.scalar(scalar);
    if (value == null) {
      return Optional.of(
          LiteralCheck.mismatch(scalar, expected, Severity.ERROR)
              .withHelp("the engine refuses a key with no value; leave the key out"));
    }
    boolean isDate = value instanceof String text && !text.equals(scalar.text());
    if (type instanceof Type.Text && (isDate || value instanceof Boolean)) {
      return Optional.of(
          Finding.error(
                  Code.TYPE_MISMATCH,
                  scalar.span(),
                  "expected a string, found " + (isDate ? "a date" : "a bool"))
              .withFix(
                  Fix.replace(
                      "Put it in quotes", scalar.span(), ScalarEdits.quoted(scalar.text()), true)));
    }
    if (value instanceof String || !Scalars.isScalar(type) || type instanceof Type.Choice) {
      return ArcaflowDecoding.INPUT_FILE.scalarFault(scalar, expected);
    }
    try {
      Scalars.convert(value, type);
      return Optional.empty();
    } catch (Rejection rejection) {
      return Optional.of(Finding.error(Code.INVALID_VALUE, scalar.span(), rejection.reason()));
    }
  }
}
