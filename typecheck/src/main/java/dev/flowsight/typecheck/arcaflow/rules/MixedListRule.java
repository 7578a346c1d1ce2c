package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.expressions.Compatibility;
import dev.flowsight.typecheck.arcaflow.expressions.Convertibility;
import dev.flowsight.typecheck.arcaflow.expressions.DataInference;
import dev.flowsight.typecheck.arcaflow.expressions.Narrowing;
import dev.flowsight.typecheck.arcaflow.expressions.TypeNames;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The engine's rules for the items of a YAML list, where no schema says what they are. */
public final class MixedListRule {
  private static final String USE_MAPPING = "use a mapping, whose values may differ in type";

  private final Lowering lower;
  private final DataInference inference;
  private final MissingTagRule missingTags;

  public MixedListRule(Lowering lower, DataInference inference, MissingTagRule missingTags) {
    this.missingTags = missingTags;
    this.lower = lower;
    this.inference = inference;
  }

  public void checkOptionals(Node list) {
    for (Node item : list.items()) {
      Tag tag = item.tag();
      if (tag != null && DataInference.isOptional(item)) {
        lower.add(
            Finding.warning(
                    Code.ENGINE_DEFECT,
                    tag.span(),
                    "an item of a list cannot be left out; without a value it becomes a null, and the run fails")
                .withHelp("use a mapping, whose keys can be left out"));
      }
    }
  }

  /**
   * Where a type is inferred, all items must have the first one's {@code type_id}. Says if they do.
   */
  public boolean checkTypeIds(Node list) {
    List<Node> items = list.items();
    for (int i = 1; i < items.size(); i++) {
      String firstId = typeId(items.get(0));
      String id = typeId(items.get(i));
      if (!id.equals(firstId) && !id.isEmpty() && !firstId.isEmpty()) {
        refuse(items.get(i), items.get(0), "its type_id is " + id + ", not " + firstId);
        return false;
      }
    }
    return true;
  }

  /** When an output is ready, each item is converted to the whole type of the first. */
  public void checkConversion(Node list) {
    List<Node> items = list.items();
    for (int i = 1; i < items.size(); i++) {
      Optional<Finding> misfit = misfit(items.get(i), inference.of(items.get(0)));
      if (misfit.isPresent()) {
        report(misfit.get(), items.get(0));
        return;
      }
    }
  }

  /** Under {@code any}, an expression in first place must accept the rest. */
  public void checkUniform(Node list) {
    List<Node> items = list.items();
    for (int i = 1; i < items.size(); i++) {
      Optional<String> why = difference(items.get(0), items.get(i));
      if (why.isPresent()) {
        refuse(items.get(i), items.get(0), why.get());
        return;
      }
    }
  }

  private Optional<String> difference(Node first, Node item) {
    if (!Tags.isTagged(first)) {
      boolean alike =
          Tags.isTagged(item)
              || first.getClass() == item.getClass()
              || first.broken()
              || item.broken();
      return alike ? Optional.empty() : Optional.of("it is " + TypeNames.of(inference.of(item)));
    }
    Type wanted = inference.of(first);
    if (item instanceof Scalar scalar && !Tags.isTagged(item)) {
      return ArcaflowDecoding.WORKFLOW
          .scalarFault(scalar, Types.resolve(wanted))
          .map(Finding::message);
    }
    // Literals inside a collection are converted, and those beside expressions are not told apart.
    return (Tags.isTagged(item)
            ? Compatibility.check(inference.of(item), wanted, item.span())
            : Convertibility.check(inference.of(item), wanted, item.span()))
        .filter(finding -> finding.severity() == Severity.ERROR)
        .map(Finding::message);
  }

  private String typeId(Node item) {
    return TypeNames.typeId(missingTags.isText(item) ? Type.text() : inference.of(item));
  }

  /** An error where no value of the item converts, and a warning where only some do. */
  private Optional<Finding> misfit(Node item, Type wanted) {
    Span span = StructureCheck.head(item);
    Optional<Object> constant = inference.constant(item);
    if (constant.isPresent()) {
      try {
        Coercion.convert(constant.get(), wanted);
        return Optional.empty();
      } catch (Rejection rejection) {
        return Optional.of(Finding.error(Code.MIXED_LIST, span, rejection.describe()));
      }
    }
    Type type = inference.of(item);
    Optional<Finding> never = Convertibility.check(type, wanted, span);
    if (never.isPresent() || Tags.isTagged(item)) {
      return never.or(
          () ->
              Narrowing.check(type, wanted)
                  .map(why -> Finding.warning(Code.MIXED_LIST, span, why)));
    }
    Type whole = Types.resolve(wanted);
    List<Optional<Finding>> inside = new ArrayList<>();
    for (Node part : item.items()) {
      inside.add(misfit(part, whole instanceof Type.ListOf list ? list.items() : Type.UNKNOWN));
    }
    for (Entry entry : WorkflowMappings.firstEntries(item)) {
      Field field = Types.fields(whole).get(entry.name());
      Type part =
          field != null
              ? field.type()
              : whole instanceof Type.MapOf map ? map.values() : Type.UNKNOWN;
      if (field != null && field.required() && DataInference.isOptional(entry.value())) {
        String why =
            "the field " + Spelling.quote(entry.name()) + " is required, and may be missing";
        inside.add(Optional.of(Finding.warning(Code.MIXED_LIST, entry.nameSpan(), why)));
      }
      inside.add(misfit(entry.value(), part));
    }
    return inside.stream().flatMap(Optional::stream).min(Comparator.comparing(Finding::severity));
  }

  /** Where a missing tag is the cause, that is the finding. */
  private void refuse(Node item, Node first, String why) {
    if (!missingTags.refuse(item) && !missingTags.refuse(first)) {
      report(Finding.error(Code.MIXED_LIST, StructureCheck.head(item), why), first);
    }
  }

  private void report(Finding misfit, Node first) {
    String verb = misfit.severity() == Severity.ERROR ? "does not fit" : "may not fit";
    String message =
        "this item " + verb + " the type of the list's first item: " + misfit.message();
    lower.add(
        Finding.of(misfit.severity(), Code.MIXED_LIST, misfit.span(), message)
            .withLabel(StructureCheck.head(first), Types.name(inference.of(first)))
            .withHelp(USE_MAPPING));
  }
}
