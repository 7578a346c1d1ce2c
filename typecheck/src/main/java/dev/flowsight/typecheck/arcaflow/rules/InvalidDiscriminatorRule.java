package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.arcaflow.keys.Discriminators;
import dev.flowsight.typecheck.arcaflow.syntax.TypeDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import java.util.Optional;

/** Finds a one-of whose members disagree with its {@code discriminator_inlined}. */
public final class InvalidDiscriminatorRule {
  private InvalidDiscriminatorRule() {}

  /** Returns whether it has found one. */
  public static boolean report(Lowering lower, TypeDeclaration declared, Type.OneOf oneOf) {
    Entry field = declared.discriminator().orElseThrow();
    Optional<String> fault =
        WorkflowMappings.isDamaged(declared.node())
            ? Optional.empty()
            : Discriminators.fault(oneOf);
    if (fault.isEmpty()) {
      return false;
    }
    Finding finding = Finding.error(Code.INVALID_DISCRIMINATOR, field.value().span(), fault.get());
    Edit edit =
        declared
            .discriminatorInlined()
            .map(value -> new Edit(value.span(), "true"))
            .orElse(
                new MappingEdits(lower.document())
                    .insertBefore(declared.node(), field, "discriminator_inlined: true"));
    lower.add(
        Discriminators.fitsInlined(oneOf)
            ? finding.withFix(new Fix("Set discriminator_inlined: true", List.of(edit), true))
            : finding);
    return true;
  }
}
