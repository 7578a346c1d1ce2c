package dev.flowsight.typecheck.jigspec.expressions;

import dev.flowsight.parser.template.Segment;
import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Follows the segments of one template through a type. */
final class PathCheck {
  private final Lowering lower;
  private final Scalar scalar;
  private final Template template;

  PathCheck(Lowering lower, Scalar scalar, Template template) {
    this.lower = lower;
    this.scalar = scalar;
    this.template = template;
  }

  /**
   * The type at the end of the path, given the type of what stands before segment {@code from}.
   *
   * @param severity how bad a missing field is; null to say nothing
   * @param isStep whether the owner is a step, whose workspace may hold any file
   */
  Type follow(Type owner, int from, @Nullable Severity severity, boolean isStep) {
    Type type = owner;
    List<Segment> path = template.path();
    for (int i = from; i < path.size(); i++) {
      Segment segment = path.get(i);
      if (severity != null && i + 1 < path.size() && isDottedKey(type, segment, path.get(i + 1))) {
        return Type.UNKNOWN;
      }
      boolean isFile = isStep && i == from && segment.name().contains(".");
      // The runtime is JavaScript, in which lists and strings may well answer to "length".
      boolean unsure = isFile || (segment.name().equals("length") && Types.fields(type).isEmpty());
      type = select(type, segment, unsure ? null : severity);
    }
    return type;
  }

  private Type select(Type owner, Segment segment, @Nullable Severity severity) {
    for (Type alternative : segment.isIndex() ? Types.alternatives(owner) : List.<Type>of()) {
      if (alternative instanceof Type.ListOf list) {
        return list.items();
      }
    }
    Span span = scalar.spanOf(segment.nameSpan());
    String subject =
        Spelling.quote(
            scalar.text().substring(template.pathSpan().start(), segment.span().start()));
    boolean dotted = segment.form() == Segment.Form.DOTTED;
    return MemberCheck.select(
        lower,
        dotted ? withoutFiles(owner, segment) : owner,
        subject,
        segment.name(),
        span,
        severity);
  }

  /** A key that cannot follow a dot is neither suggested nor offered there, but in brackets. */
  private Type withoutFiles(Type owner, Segment segment) {
    if (!(Types.resolve(owner) instanceof Type.Struct struct)) {
      return owner;
    }
    List<Field> plain = new ArrayList<>();
    List<Candidate> bracketed = new ArrayList<>();
    for (Field field : struct.fields().values()) {
      if (Templates.isName(field.name())) {
        plain.add(field);
      } else {
        bracketed.add(
            Candidate.of(Candidate.Kind.FIELD, field.name(), field.type(), field.help())
                .inserting(brackets(field.name())));
      }
    }
    if (bracketed.isEmpty()) {
      return owner;
    }
    lower.cursor().offer(scalar.spanOf(segment.span()), () -> bracketed);
    return Type.struct(struct.id(), plain).withRest(struct.rest());
  }

  /** Reports {@code gate.approved.txt}, which reads a field "txt" and not the file. */
  private boolean isDottedKey(Type owner, Segment first, Segment second) {
    String key = first.name() + "." + second.name();
    if (first.form() != Segment.Form.DOTTED
        || second.form() != Segment.Form.DOTTED
        || !Types.fields(owner).containsKey(key)) {
      return false;
    }
    Span span = scalar.spanOf(first.span().to(second.span()));
    lower.add(
        Finding.warning(
                Code.UNKNOWN_FIELD,
                span,
                "a key with a dot, such as " + Spelling.quote(key) + ", needs brackets")
            .withFix(Fix.replace("Change to " + brackets(key), span, brackets(key), true)));
    return true;
  }

  private String brackets(String key) {
    return scalar.style() == Scalar.Style.SINGLE_QUOTED ? "[\"" + key + "\"]" : "['" + key + "']";
  }
}
