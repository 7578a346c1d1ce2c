package dev.flowsight.typecheck.structure;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How an engine reads YAML into its types. As it stands this is plain data under the core schema; a
 * dialect overrides what its upstream does differently.
 */
public class Decoding {
  /** How bad a value of the wrong shape, or a missing key, is. */
  public Severity faults() {
    return Severity.ERROR;
  }

  /** How bad an undeclared key is; null to say nothing. */
  public @Nullable Severity unknownKey(boolean nearMiss) {
    return faults();
  }

  /** How bad a repeated key is in a mapping of this type; null to say nothing. */
  public @Nullable Severity repeatedKey(Type mapping) {
    return Severity.WARNING;
  }

  /** Which of two equal keys counts. The other's value is not examined. */
  public boolean lastKeyWins() {
    return true;
  }

  /** Whether this value counts as not given at all. */
  public boolean isAbsent(Node value, Type expected) {
    return false;
  }

  /** Whether a key that is not given is a fault. */
  public boolean isNeeded(Field field) {
    return field.required() && field.defaultText() == null;
  }

  /** The field that a key names, if any. */
  public @Nullable Field field(Type.Struct struct, String key) {
    return struct.fields().get(key);
  }

  /** The plain value that the engine makes of a scalar when it wants {@code expected}. */
  public @Nullable Object convert(Scalar scalar, Type expected) {
    return PlainValues.scalar(scalar);
  }

  /** What is wrong with a scalar where {@code expected}, which is resolved, is wanted. */
  public Optional<Finding> scalarFault(Scalar scalar, Type expected) {
    return LiteralCheck.fault(scalar, convert(scalar, expected), expected, faults());
  }

  /** The finding for an undeclared key, which a dialect may replace with a better one. */
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    return finding;
  }
}
