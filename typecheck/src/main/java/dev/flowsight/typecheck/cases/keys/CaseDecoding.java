package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import org.jspecify.annotations.Nullable;

/** How the keys of test files and mock files are read. */
public class CaseDecoding extends Decoding {
  @Override
  public @Nullable Severity repeatedKey(Type mapping) {
    return Severity.ERROR;
  }

  @Override
  public @Nullable Object convert(Scalar scalar, Type expected) {
    return expected.is(CaseRole.ANY_SCALAR) ? scalar.text() : PlainValues.scalar(scalar);
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    String message = finding.message();
    String start = "unknown key " + Spelling.quote(entry.name()) + " in " + owner.id();
    String subject =
        owner.id().equals(CaseKeys.EXPECT.name()) ? Spelling.quote(owner.id()) : "a " + owner.id();
    return message.startsWith(start)
        ? finding.withMessage(
            subject
                + " has no key "
                + Spelling.quote(entry.name())
                + message.substring(start.length()))
        : finding;
  }
}
