package dev.flowsight.typecheck.zenflow.keys;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.GoDecoding;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.values.WholeDurations;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How zenflow decodes a file: with go-yaml, or with Go's stricter JSON decoder. */
public final class ZenflowDecoding extends GoDecoding {
  private final boolean json;

  public ZenflowDecoding(boolean json) {
    this.json = json;
  }

  public static @Nullable Field field(Type.Struct struct, String key, boolean json) {
    Field exact = struct.fields().get(key);
    if (exact == null && json) {
      for (Field field : struct.fields().values()) {
        if (field.name().equalsIgnoreCase(key)) {
          return field;
        }
      }
    }
    return exact;
  }

  @Override
  public @Nullable Field field(Type.Struct struct, String key) {
    return field(struct, key, json);
  }

  @Override
  public @Nullable Severity repeatedKey(Type mapping) {
    return json ? Severity.WARNING : Severity.ERROR;
  }

  @Override
  public boolean isAbsent(Node value, Type expected) {
    if (!(value instanceof Scalar scalar)) {
      return expected.is(ZenflowRole.PATHS) && value instanceof Sequence && value.items().isEmpty();
    }
    if (expected.is(ZenflowRole.DURATION) || expected.is(ZenflowRole.CEL)) {
      return scalar.isNull() && !(json && expected.is(ZenflowRole.DURATION));
    }
    return scalar.isNull()
        || (scalar.text().isEmpty()
            && (expected instanceof Type.Text || expected instanceof Type.Choice));
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    return json ? PlainValues.scalar(scalar) : super.convert(scalar, expected);
  }

  @Override
  public Optional<Finding> scalarFault(Scalar scalar, Type expected) {
    if (expected.is(ZenflowRole.DURATION) && WholeDurations.parse(scalar.text()).isEmpty()) {
      return Optional.of(WholeDurations.fault(scalar, scalar.span()));
    }
    Optional<Finding> fault = super.scalarFault(scalar, expected);
    if (fault.isEmpty()
        && expected instanceof Type.Int
        && PlainValues.scalar(scalar) instanceof Double real) {
      if (json) {
        return Optional.of(LiteralCheck.mismatch(scalar, expected, Severity.ERROR));
      }
      if (real % 1 != 0) {
        String message = "zenflow cuts " + scalar.text() + " down to " + real.longValue();
        return Optional.of(Finding.warning(Code.INVALID_VALUE, scalar.span(), message));
      }
    }
    return fault;
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    String key = entry.name();
    if (owner.is(ZenflowRole.INNER_STEP) && key.equals("loop")) {
      return Finding.error(Code.NESTED_LOOP, entry.nameSpan(), "a loop cannot hold another loop")
          .withHelp("move the inner loop to a file of its own, and include that");
    }
    if (owner.is(ZenflowRole.WORKFLOW) && key.equals("$schema")) {
      return finding.withHelp("zenflow refuses this key; name the schema in the editor's settings");
    }
    if ((owner.is(ZenflowRole.STEP) || owner.is(ZenflowRole.INNER_STEP)) && key.equals("tools")) {
      // "tool" is near, and would make the step one that calls no model.
      return Finding.error(Code.UNKNOWN_KEY, entry.nameSpan(), "unknown key \"tools\" in step")
          .withHelp("it belongs in an agent, under \"agents\"");
    }
    if (owner.is(ZenflowRole.STEP) && finding.fixes().isEmpty()) {
      if (ZenflowKeys.LOOP.fields().containsKey(key)) {
        return finding.withHelp("it belongs under \"loop\"");
      } else if (ZenflowKeys.AGENT.fields().containsKey(key)) {
        return finding.withHelp("it belongs in an agent, under \"agents\"");
      }
    }
    return finding;
  }
}
