package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowRole;
import dev.flowsight.typecheck.arcaflow.keys.ScopeKeys;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.syntax.TypeDeclaration;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;

/** Checks the language's own keys, where no tag may stand, and offers the cure for common slips. */
final class UntaggedKeysCheck implements StructureCheck.Hook {
  private final Lowering lower;

  /** Takes a value over, given the check that has come to it. */
  private final BiPredicate<Node, StructureCheck> checkedElsewhere;

  private final StructureCheck structure;

  UntaggedKeysCheck(FileContext context) {
    this(context, (node, outer) -> false);
  }

  UntaggedKeysCheck(FileContext context, BiPredicate<Node, StructureCheck> checkedElsewhere) {
    this.lower = context.lower();
    this.checkedElsewhere = checkedElsewhere;
    this.structure = new StructureCheck(lower, ArcaflowDecoding.WORKFLOW, this);
  }

  void check(Node node, Type type, Span owner) {
    structure.check(node, type, owner);
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected.is(ArcaflowRole.STEP)
        || expected.is(ArcaflowRole.OUTPUT)
        || checkedElsewhere.test(value, structure)) {
      return true;
    }
    Tag tag = value.tag();
    if (tag != null && Tags.isTagged(value)) {
      lower.add(
          Finding.error(
              Code.MISPLACED_TAG,
              tag.span(),
              tag.name() + " cannot be used here: the engine reads this value before the run"));
      return true;
    } else if (value.broken()) {
      return false;
    } else if (expected.is(ArcaflowRole.SCOPE) || expected.is(ArcaflowRole.OBJECT)) {
      return reportStrayTypeId(value, (Type.Struct) expected, owner);
    }
    Optional<Finding> slip = slip(value, expected, owner);
    slip.ifPresent(lower::add);
    return slip.isPresent();
  }

  /** A published example gives {@code input} and its objects a {@code type_id}. */
  private boolean reportStrayTypeId(Node value, Type.Struct expected, Span owner) {
    Optional<Entry> entry = new TypeDeclaration(value).typeIdEntry();
    if (entry.isEmpty()) {
      return false;
    }
    Finding finding =
        Finding.error(
            Code.UNKNOWN_KEY,
            entry.get().nameSpan(),
            "\"type_id\" does not belong here, since this can only be "
                + (expected.is(ArcaflowRole.SCOPE) ? "a scope" : "an object"));
    lower.add(
        new MappingEdits(lower.document())
            .removeUncommented(value, entry.get())
            .map(edit -> finding.withFix(new Fix("Remove it", List.of(edit), true)))
            .orElse(finding));
    structure.checkInside(value, expected.with(Field.optional("type_id", Type.UNKNOWN, "")), owner);
    return true;
  }

  private Optional<Finding> slip(Node value, Type expected, Span owner) {
    if (expected.is(ArcaflowRole.JSON_TEXT) && !(value instanceof Scalar)) {
      String json = ScalarEdits.quoted(Json.compact(PlainValues.of(value)));
      Span all = new Span(owner.end(), Math.max(owner.end(), value.span().end()));
      return Optional.of(
          Finding.error(
                  Code.TYPE_MISMATCH,
                  owner,
                  "a default is JSON text, not a YAML "
                      + (value instanceof Mapping ? "mapping" : "list"))
              .withFix(
                  Fix.replace(
                      "Write it as JSON text",
                      all,
                      ": " + json,
                      !all.of(lower.text()).contains("#"))));
    }
    if (!(value instanceof Scalar scalar) || lower.cursor().isOn(value.span())) {
      return Optional.empty();
    }
    if (expected.is(ArcaflowRole.DISPLAY) && scalar.isAbsent()) {
      Span colon = new Span(owner.end(), Math.max(owner.end(), scalar.span().end()));
      return Optional.of(
          Finding.error(Code.TYPE_MISMATCH, owner, "expected a display mapping, found nothing")
              .withFix(Fix.replace("Write {}", colon, ": {}", true)));
    }
    String typeId = ScopeKeys.typeIdFor(scalar.text()).orElse(scalar.text());
    if (expected.is(ArcaflowRole.TYPE)
        && List.of("string", "integer", "float", "bool", "any", "pattern").contains(typeId)) {
      String real = "{type_id: " + typeId + "}";
      return Optional.of(
          Finding.error(Code.TYPE_MISMATCH, scalar.span(), "a type is a mapping with a type_id")
              .withFix(Fix.replace(real, scalar.span(), real, true)));
    }
    return Optional.empty();
  }
}
