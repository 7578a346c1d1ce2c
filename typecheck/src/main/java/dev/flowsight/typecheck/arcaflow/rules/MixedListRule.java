package dev.flowsight.typecheck.arcaflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.expressions.Compatibility;
import dev.flowsight.typecheck.arcaflow.expressions.Convertibility;
import dev.flowsight.typecheck.arcaflow.expressions.DataInference;
import dev.flowsight.typecheck.arcaflow.expressions.TypeNames;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import java.util.Optional;

/** The engine's rules for the items of a YAML list, where no schema says what they are. */
public final class MixedListRule {
  private static final String USE_MAPPING = "use a mapping, whose values may differ in type";

  private final Lowering lower;
  private final DataInference inference;

  public MixedListRule(Lowering lower, DataInference inference) {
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

  /** In an output, all items have the first one's {@code type_id}, and later its whole type. */
  public void checkInferred(Node list) {
    List<Node> items = list.items();
    Type first = items.isEmpty() ? Type.UNKNOWN : inference.of(items.get(0));
    for (int i = 1; i < items.size(); i++) {
      Type type = inference.of(items.get(i));
      Span span = StructureCheck.head(items.get(i));
      String firstId = TypeNames.typeId(first);
      String id = TypeNames.typeId(type);
      Optional<String> why =
          !id.equals(firstId) && !id.isEmpty() && !firstId.isEmpty()
              ? Optional.of("its type_id is " + id + ", not " + firstId)
              : Convertibility.check(type, first, span).map(Finding::message);
      if (why.isPresent()) {
        report(span, items.get(0), why.get());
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
        report(StructureCheck.head(items.get(i)), items.get(0), why.get());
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
    if (item instanceof Scalar scalar && item.tag() == null) {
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

  private void report(Span span, Node first, String why) {
    lower.add(
        Finding.error(
                Code.MIXED_LIST,
                span,
                "this item does not fit the type of the list's first item: " + why)
            .withLabel(StructureCheck.head(first), Types.name(inference.of(first)))
            .withHelp(USE_MAPPING));
  }
}
