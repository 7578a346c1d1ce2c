package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.types.Type;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the server fills a config. Unlike in a flow, a number is no text, and null is no absent key.
 */
public final class StepflowConfigDecoding extends Decoding {
  /** Above this, a whole number is only too large for a long. */
  private static final double LONG_LIMIT = 9.2e18;

  private final boolean refusesAnyRepeat;
  private final StepflowDecoding.KeyExplainer explainer;

  /** 0.13 refuses a repeated key anywhere in a mock plugin, and elsewhere only a declared one. */
  public StepflowConfigDecoding(boolean refusesAnyRepeat, StepflowDecoding.KeyExplainer explainer) {
    this.refusesAnyRepeat = refusesAnyRepeat;
    this.explainer = explainer;
  }

  @Override
  public Severity unknownKey(boolean nearMiss) {
    return Severity.WARNING;
  }

  @Override
  public Severity repeatedKey(Type type) {
    return refusesAnyRepeat || type instanceof Type.Struct ? Severity.ERROR : Severity.WARNING;
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    Object value = SerdeYaml.scalar(scalar);
    boolean fraction =
        expected instanceof Type.Int && value instanceof Double real && Math.abs(real) < LONG_LIMIT;
    return fraction || expected.is(StepflowRole.ANY_SCALAR) ? scalar.text() : value;
  }

  @Override
  public Optional<Finding> scalarFault(Scalar scalar, Type expected) {
    Optional<Finding> fault = super.scalarFault(scalar, expected);
    return fault.isPresent()
            && expected instanceof Type.Text
            && !scalar.isNull()
            && fault.get().is(Code.TYPE_MISMATCH)
        ? Optional.of(fault.get().withFix(quoting(scalar)))
        : fault;
  }

  public static Fix quoting(Scalar scalar) {
    return Fix.replace("Put it in quotes", scalar.span(), ScalarEdits.quoted(scalar.text()), true);
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    if (owner.is(StepflowRole.BUILTIN_PLUGIN)) {
      return finding
          .withSeverity(Severity.ERROR)
          .withHelp("the server refuses any key of a builtin plugin but \"type\"");
    }
    return entry.name().equals("<<")
        ? finding.withHelp("the server's YAML reader does not merge mappings")
        : explainer.explain(finding, entry, owner);
  }
}
