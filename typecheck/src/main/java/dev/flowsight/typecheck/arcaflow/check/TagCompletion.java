package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** Completes and describes tags. */
final class TagCompletion {
  private TagCompletion() {}

  static void offer(Lowering lower, Node value) {
    Tag tag = value.tag();
    if (tag != null && lower.cursor().isOn(tag.span())) {
      lower.cursor().offer(tag.span(), TagCompletion::candidates);
      if (Tags.isTagged(value)) {
        lower.cursor().describe(tag.span(), tag.name(), describe(tag.name()));
      }
    } else if (tag == null
        && value instanceof Scalar scalar
        && scalar.style() == Scalar.Style.PLAIN
        && lower.cursor().isOn(value.span())) {
      lower.cursor().offer(value.span(), TagCompletion::candidates);
    }
  }

  private static List<Candidate> candidates() {
    return Tags.ALL.stream()
        .map(tag -> Candidate.of(Candidate.Kind.TAG, tag, Type.UNKNOWN, describe(tag)))
        .toList();
  }

  private static String describe(String tag) {
    return switch (tag) {
      case "!expr" ->
          "An expression. It waits for every result that it names, and fails if one becomes impossible.";
      case "!oneof" ->
          "The first complete option under one_of, with its name in the discriminator field.";
      case "!ordisabled" ->
          "A step's result, or its disabled.output if it is disabled. The field result says which.";
      case "!wait-optional" ->
          "Waits until the value exists or is impossible. If it is impossible, the key is left out.";
      default -> "Never waits. The key is left out unless the value is already there.";
    };
  }
}
