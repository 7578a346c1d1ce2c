package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.YamlText;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.model.Fix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Unquoted text inside brackets, which libyaml ends at other characters than YAML 1.2 does. */
final class FlowText {
  private FlowText() {}

  static void questionMark(
      YamlText source, Surroundings place, int offset, List<Occurrence> found) {
    Scalar plain = place.scalar(Scalar.Style.PLAIN);
    if (plain == null || !place.inFlow(offset)) {
      return;
    }
    int start = plain.span().start();
    List<Construct> constructs = new ArrayList<>();
    if (offset == start) {
      int before = start - 1;
      while (YamlText.isSpace(source.at(before))) {
        before--;
      }
      boolean isValue = "[{,".indexOf(source.at(before)) < 0;
      constructs.add(
          isValue ? Construct.QUESTION_MARK_OPENING_VALUE : Construct.QUESTION_MARK_OPENING_ITEM);
    } else if (source.text().indexOf('?', start + 1) == offset) {
      constructs.add(Construct.QUESTION_MARK_IN_BRACKETS);
    }
    if (offset > start && source.at(offset - 1) == ':') {
      constructs.add(Construct.COLON_BEFORE_QUESTION_MARK);
    }
    for (Construct construct : constructs) {
      found.add(
          new Occurrence(construct, new Span(offset, offset + 1), quote(source, plain.span())));
    }
  }

  /** A colon that a comma or a bracket follows. */
  static Optional<Occurrence> colon(YamlText source, Surroundings place, int offset) {
    Scalar plain = place.scalar(Scalar.Style.PLAIN);
    if (plain != null && place.inFlow(offset)) {
      return Optional.of(
          new Occurrence(
              Construct.COLON_ENDING_VALUE,
              new Span(offset, offset + 1),
              quote(source, plain.span())));
    }
    if (!place.inFlow(offset)
        || !(place.node() instanceof Mapping mapping)
        || !(place.previous() instanceof Scalar key)
        || key.style() != Scalar.Style.PLAIN
        || key.isAbsent()
        || source.skipBlanks(key.span().end()) != offset) {
      return Optional.empty();
    }
    Span colon = new Span(offset, offset + 1);
    boolean opens = source.at(offset + 1) == '[' || source.at(offset + 1) == '{';
    Fix fix =
        opens || source.at(mapping.span().start()) == '{'
            ? Fix.replace("Put a space after the colon", colon, ": ", true)
            // In a list, text that ends in a colon is likelier than a key without a value.
            : quote(source, key.span().to(colon)).withCertain(false);
    return Optional.of(
        new Occurrence(
            opens ? Construct.COLON_BEFORE_OPENER : Construct.COLON_BEFORE_CLOSER, colon, fix));
  }

  static Optional<Occurrence> dash(Surroundings place, int offset) {
    Scalar plain = place.scalar(Scalar.Style.PLAIN);
    return plain != null && plain.span().length() == 1 && place.inFlow(offset)
        ? Optional.of(
            Occurrence.replaced(Construct.LONE_DASH, plain.span(), "Put it in quotes", "'-'"))
        : Optional.empty();
  }

  /** Lines fold in single quotes as they do without, so the written text can stay. */
  private static Fix quote(YamlText source, Span span) {
    return Fix.replace("Put it in quotes", span, ScalarEdits.quoted(span.of(source.text())), true);
  }
}
