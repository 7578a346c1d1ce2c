package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.arcaflow.syntax.PropertyDeclaration;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.types.Field;
import java.util.List;

/** Finds a {@code required_if} or {@code required_if_not} on a property that is always required. */
public final class IdleRequirementRule {
  private IdleRequirementRule() {}

  public static void check(Lowering lower, PropertyDeclaration property, Field field) {
    if (!field.required() || field.defaultText() != null || property.statesRequired()) {
      return;
    }
    for (Entry entry : property.requirements()) {
      if (!entry.value().items().isEmpty()) {
        Edit edit =
            new MappingEdits(lower.document())
                .insertBefore(property.node(), entry, "required: false");
        lower.add(
            Finding.warning(
                    Code.INEFFECTIVE_VALUE,
                    entry.nameSpan(),
                    entry.name()
                        + " has no effect, because a property is always required unless it says otherwise")
                .withFix(new Fix("Add required: false", List.of(edit), false)));
      }
    }
  }
}
