package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.syntax.PropertyDeclaration;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import java.util.Map;
import java.util.Optional;

/**
 * Finds a property whose rules take no account of what is always set. To the engine, a property
 * with a default is set in every value.
 */
public final class AlwaysSetSiblingRule {
  private final Lowering lower;
  private final Map<String, Field> siblings;
  private final boolean isInputRoot;

  /** Every run has a value of the input's root, so there a rule that no value meets is an error. */
  public AlwaysSetSiblingRule(Lowering lower, Map<String, Field> siblings, boolean isInputRoot) {
    this.lower = lower;
    this.siblings = siblings;
    this.isInputRoot = isInputRoot;
  }

  public void check(PropertyDeclaration property, Field field) {
    Optional<Entry> disabled = property.disabled();
    if (disabled.isPresent() && field.rules().disabled() != null && isAlwaysSet(field)) {
      noValueFits(
          Code.INVALID_VALUE,
          disabled.get().nameSpan(),
          Spelling.quote(field.name()) + " is disabled and " + why(field));
    }
    for (Entry list : property.siblingLists()) {
      for (Node item : list.value().items()) {
        Field other = item instanceof Scalar name ? siblings.get(name.text()) : null;
        if (other != null && list.name().equals("conflicts")) {
          conflict(field, other, item.span());
        } else if (other != null && other.defaultText() != null && !isAlwaysSet(field)) {
          requirement(field, other, list.name(), item.span());
        }
      }
    }
  }

  private void conflict(Field field, Field other, Span span) {
    String name = Spelling.quote(field.name());
    boolean itself = field.name().equals(other.name());
    String clash = name + " conflicts with " + (itself ? "itself" : Spelling.quote(other.name()));
    if (isAlwaysSet(field) && isAlwaysSet(other)) {
      noValueFits(
          Code.CONFLICTING_KEYS,
          span,
          clash + (itself ? " and " + why(field) : ", and each is required or has a default"));
    } else if (itself) {
      lower.add(Finding.warning(Code.CONFLICTING_KEYS, span, clash + ", so it can never be given"));
    } else if (isAlwaysSet(other)) {
      neverGiven(field, other, span);
    } else if (isAlwaysSet(field) && !other.rules().conflicts().contains(field.name())) {
      neverGiven(other, field, span);
    }
  }

  private void neverGiven(Field field, Field set, Span span) {
    String rival = Spelling.quote(set.name());
    lower.add(
        Finding.warning(
                Code.CONFLICTING_KEYS,
                span,
                Spelling.quote(field.name())
                    + " can never be given, because it conflicts with "
                    + rival
                    + ", which "
                    + why(set))
            .withHelp("give " + rival + " required: false and no default"));
  }

  private void requirement(Field field, Field other, String rule, Span span) {
    lower.add(
        Finding.warning(
                Code.INEFFECTIVE_VALUE,
                span,
                Spelling.quote(field.name())
                    + (rule.equals("required_if") ? " is always" : " is never")
                    + " required by this, because "
                    + Spelling.quote(other.name())
                    + " "
                    + why(other))
            .withHelp(
                rule
                    + " asks whether a property is set, whatever its value, and a default sets it"));
  }

  private void noValueFits(Code code, Span span, String reason) {
    lower.add(
        Finding.of(
            isInputRoot ? Severity.ERROR : Severity.WARNING,
            code,
            span,
            reason
                + ", so the engine refuses every "
                + (isInputRoot ? "input" : "value of this object")));
  }

  private static boolean isAlwaysSet(Field field) {
    return field.required() || field.defaultText() != null;
  }

  private static String why(Field set) {
    String text = set.defaultText();
    return text == null
        ? "is required"
        : "has the default " + (text.matches("[\\w.\"-]{1,40}") ? text : Spelling.quote(text));
  }
}
