package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.Objects;
import java.util.Optional;

/** Literals in a step that fit their type and that the engine refuses at load all the same. */
public final class RefusedLiteralRule {
  private final Lowering lower;

  public RefusedLiteralRule(Lowering lower) {
    this.lower = lower;
  }

  /** Returns whether the value is beyond checking against {@code expected}. */
  public boolean report(Node value, Type expected, Span owner) {
    Type type = Types.resolve(expected);
    if (value instanceof Scalar
        && (type == Type.PATTERN
            || (type instanceof Type.Choice choice && choice.base() instanceof Type.Int))) {
      String name = type == Type.PATTERN ? "a pattern" : "an enum_integer";
      lower.add(
          Finding.error(
                  Code.ENGINE_DEFECT, value.span(), "the engine refuses every literal for " + name)
              .withHelp(
                  "declare an input of the same type, with this as its default, and pass it with !expr"));
      return true;
    } else if (!(value instanceof Mapping)) {
      return false;
    } else if (type instanceof Type.OneOf oneOf) {
      return oneOf(value, oneOf, owner);
    }
    defaults(value, type, "", owner);
    return false;
  }

  private boolean oneOf(Node value, Type.OneOf type, Span owner) {
    if (type.key() instanceof Type.Int) {
      lower.add(
          Finding.error(
              Code.ENGINE_DEFECT, owner, "the engine refuses every mapping for a one_of_int"));
      return true;
    }
    Optional<Node> chosen = value.get(type.discriminator());
    if (chosen.isPresent() && Tags.isTagged(chosen.get())) {
      lower.add(
          Finding.error(
              Code.MISPLACED_TAG,
              Objects.requireNonNull(chosen.get().tag()).span(),
              Spelling.quote(type.discriminator())
                  + " must be plain text, because it chooses the other keys at load"));
      return true;
    }
    defaults(value, type, type.discriminator(), owner);
    return false;
  }

  private void defaults(Node value, Type type, String discriminator, Span owner) {
    for (Field field : ScopeTypes.fieldsFor(value, type).values()) {
      String name = field.name();
      if (field.required()
          && field.defaultText() != null
          && !value.has(name)
          && !name.equals(discriminator)) {
        lower.add(
            Finding.error(
                    Code.MISSING_KEY,
                    owner,
                    "the key "
                        + Spelling.quote(name)
                        + " is missing; in a step, the engine demands a required key even when it has a default")
                .withHelp("give it here, or declare it with required: false"));
      }
    }
  }
}
