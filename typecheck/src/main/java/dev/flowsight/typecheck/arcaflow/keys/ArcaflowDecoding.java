package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import java.util.Optional;

/** How the engine reads YAML: every scalar is text until a type converts it. */
public final class ArcaflowDecoding extends Decoding {
  public static final ArcaflowDecoding WORKFLOW = new ArcaflowDecoding(false);
  public static final ArcaflowDecoding INPUT_FILE = new ArcaflowDecoding(true);

  private final boolean lastKeyWins;

  private ArcaflowDecoding(boolean lastKeyWins) {
    this.lastKeyWins = lastKeyWins;
  }

  /** The type that a value other than a mapping must have: an object with one property takes it. */
  public static Type unwrapped(Type type) {
    Type at = Types.resolve(type);
    for (int depth = 0;
        depth < 16
            && at instanceof Type.Struct struct
            && struct.fields().size() == 1
            && struct.rest() == null;
        depth++) {
      at = Types.resolve(struct.fields().values().iterator().next().type());
    }
    return at;
  }

  @Override
  public boolean lastKeyWins() {
    return lastKeyWins;
  }

  @Override
  public Optional<Finding> scalarFault(Scalar scalar, Type expected) {
    if (expected.is(ArcaflowRole.ID)) {
      return idFault(scalar);
    }
    Type type = unwrapped(expected);
    if (Types.isVague(type)) {
      return Optional.empty();
    } else if (!Scalars.isScalar(type)) {
      return Optional.of(LiteralCheck.mismatch(scalar, expected, Severity.ERROR));
    }
    try {
      Scalars.convert(scalar.text(), type);
      return Optional.empty();
    } catch (Rejection rejection) {
      return Optional.of(explain(scalar, type, rejection));
    }
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    String name = entry.name();
    if (name.equals("listen") && owner.fields().containsKey("wait_for")) {
      return finding.withHelp("signals between steps were proposed and never built");
    } else if (owner.is(ArcaflowRole.PROPERTY)
        && List.of("min", "max", "pattern", "type_id", "items", "units").contains(name)) {
      return finding.withHelp(Spelling.quote(name) + " belongs inside \"type\"");
    } else if (owner.is(ArcaflowRole.PROPERTY)
        && (name.equals("description") || name.equals("name"))) {
      return finding.withHelp(Spelling.quote(name) + " belongs inside \"display\"");
    }
    return finding;
  }

  private static Finding explain(Scalar scalar, Type type, Rejection rejection) {
    if (type instanceof Type.Choice choice) {
      Finding finding =
          LiteralCheck.fault(
                  scalar,
                  scalar.text(),
                  new Type.Choice(Type.text(), choice.options(), false),
                  Severity.ERROR)
              .orElseGet(
                  () -> Finding.error(Code.INVALID_VALUE, scalar.span(), rejection.reason()));
      Optional<String> real =
          ScopeKeys.typeIdFor(scalar.text()).filter(choice.options()::containsKey);
      return real.isPresent() && finding.fixes().isEmpty()
          ? finding.suggesting(Spelling.Guess.meant(real.get()))
          : finding;
    }
    if (rejection.kind() == Rejection.Kind.WRONG_TYPE) {
      return LiteralCheck.mismatch(scalar, type, Severity.ERROR);
    }
    Finding finding = Finding.error(Code.INVALID_VALUE, scalar.span(), rejection.reason());
    return type.is(ArcaflowRole.INTEGER_BOUND)
        ? finding.withHelp("the engine refuses a negative bound on an integer; leave the bound out")
        : finding;
  }

  /** By hand, because every workflow has ids and most need no regular expression otherwise. */
  private static Optional<Finding> idFault(Scalar scalar) {
    String id = scalar.text();
    boolean fine = !id.isEmpty() && id.length() <= 255;
    for (int i = 0; fine && i < id.length(); i++) {
      char c = id.charAt(i);
      fine = c < 128 && (Character.isLetterOrDigit(c) || "$@-_".indexOf(c) >= 0);
    }
    return fine
        ? Optional.empty()
        : Optional.of(
            Finding.error(
                Code.INVALID_VALUE,
                scalar.span(),
                Spelling.quote(id)
                    + " is not an id, which is 1 to 255 letters, digits, \"_\", \"-\", \"$\" or \"@\""));
  }
}
