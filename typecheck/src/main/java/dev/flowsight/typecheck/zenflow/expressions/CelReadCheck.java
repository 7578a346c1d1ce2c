package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.cel.CelLibrary;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import dev.flowsight.typecheck.zenflow.keys.ZenflowRole;
import dev.flowsight.typecheck.zenflow.values.CelVariables;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Names and paths in CEL: which variables, steps and fields there are in this place. */
final class CelReadCheck {

  static final String DOLLAR_HELP =
      "all that follows a leading $ is CEL; for a plain $, write $$. The environment is not read here";

  private static final Type STEPS =
      Type.map(ResultTypes.step(Type.UNKNOWN)).as(ZenflowRole.STEPS_BY_ID);

  private final CelText text;
  private final Lowering lower;
  private final CelScope scope;
  private final CelScope.Place place;
  private final HyphenatedNames hyphens;
  private final CelStepReadCheck steps;
  private final Set<String> testedPaths = new HashSet<>();
  private boolean sawUnknownName;

  CelReadCheck(CelText text, CelScope scope, CelScope.Place place, HyphenatedNames hyphens) {
    this.text = text;
    this.lower = text.lower();
    this.scope = scope;
    this.place = place;
    this.hyphens = hyphens;
    this.steps = new CelStepReadCheck(text, scope, place);
  }

  /** How bad it is to read a missing key, given how bad a failure is at this spot. */
  Severity missingKeySeverity(Severity failure) {
    return place == CelScope.Place.CONDITION ? Severity.WARNING : failure;
  }

  /** A variable that means something here; null for one that is bound to a constant. */
  private @Nullable Typed boundVariable(String name) {
    boolean documented = lower.asDocumented() && scope.item() != null;
    return switch (name) {
      case "steps" -> Typed.of(STEPS);
      case "iteration" -> place == CelScope.Place.UNTIL ? Typed.of(CelKind.INT) : null;
      case "index" -> documented ? Typed.of(CelKind.INT) : null;
      case "item" -> documented ? Typed.of(Objects.requireNonNull(scope.item())) : null;
      default -> {
        Type result = scope.result(place);
        yield result == null
            ? null
            : name.equals("result")
                ? Typed.of(result)
                : Typed.of(name.equals("status") ? ResultTypes.STATUS : Type.text());
      }
    };
  }

  private String doc(String variable) {
    String whose =
        place == CelScope.Place.UNTIL ? "this round" : "the dependency whose id sorts last";
    return switch (variable) {
      case "steps" -> "The steps that have finished, by id.";
      case "iteration" -> "The round of a repeated step, from 0. Only \"until\" has it.";
      case "item" -> "The item of the enclosing forEach loop.";
      case "index" -> "The item's place in the enclosing forEach loop, from 0.";
      default -> "The " + variable + " of " + whose + ".";
    };
  }

  List<Candidate> variables() {
    List<Candidate> all = new ArrayList<>();
    for (String name : CelVariables.NAMES) {
      Typed value = boundVariable(name);
      if (value != null) {
        all.add(Candidate.of(Candidate.Kind.VARIABLE, name, value.type(), doc(name)));
      }
    }
    return all;
  }

  /** {@code selected} is whether a field of it is read, which fails for an empty one. */
  Typed name(Cel.Name node, boolean selected, Severity failure) {
    String name = node.name();
    Span span = text.inFile(node.span());
    if (!CelVariables.NAMES.contains(name)) {
      return unknownName(node, span);
    }
    boolean ofLoop = name.equals("item") || name.equals("index");
    Typed value = boundVariable(name);
    if (value != null) {
      lower.cursor().describe(span, name, value.type(), doc(name));
      if (ofLoop) {
        lower.add(DocsOnly.accepted(span, "zenflow itself never sets " + Spelling.quote(name)));
      }
      return value;
    }
    boolean counter = name.equals("iteration") || name.equals("index");
    String constant = counter ? "0" : name.equals("item") ? "null" : "empty";
    String message = Spelling.quote(name) + " is always " + constant + " in " + place.phrase;
    lower.cursor().describe(span, name, "Always " + constant + " in " + place.phrase + ".");
    boolean promised = ofLoop && scope.item() != null;
    boolean isMap = name.equals("item") || name.equals("result");
    text.report(
        Finding.of(
                selected && isMap ? missingKeySeverity(failure) : Severity.WARNING,
                promised ? Code.DOCS_SPELLING : Code.CONSTANT_VARIABLE,
                span,
                message)
            .withHelp(
                promised
                    ? "zenflow's docs promise it, but it is never set; --as-documented sets it"
                    : counter || ofLoop ? "" : "read it from a step: steps.ID." + name));
    if (name.equals("item") && !selected) {
      return Typed.of(Type.NULL);
    }
    return isMap ? Typed.UNKNOWN : Typed.of(counter ? CelKind.INT : CelKind.STRING);
  }

  private Typed unknownName(Cel.Name node, Span span) {
    String name = node.name();
    if (CelLibrary.typeNamed(node) != null) {
      return Typed.of(CelKind.TYPE);
    }
    if (!sawUnknownName) {
      Finding finding =
          Finding.error(
              Code.UNKNOWN_VARIABLE, span, "no variable is named " + Spelling.quote(name));
      List<String> known = new ArrayList<>(CelVariables.NAMES);
      known.addAll(List.of("true", "false", "null"));
      if (steps.exists(name)) {
        finding =
            text.withFix(
                finding.withHelp("a step is read through \"steps\""),
                node.span(),
                "steps." + name,
                true);
      } else if (name.equals("completed") || name.equals("skipped")) {
        finding = text.withFix(finding, node.span(), text.literal(name), true);
      } else if (place == CelScope.Place.TOOL_INPUT
          && node.span().start() == 0
          && Spelling.closest(name, known).isEmpty()) {
        finding = finding.withHelp(DOLLAR_HELP);
      } else if (Spelling.closest(name, known).isPresent()) {
        finding = finding.suggesting(name, known);
      } else {
        finding = finding.withHelp("text needs quotes, and a step is read as steps.ID");
      }
      text.report(finding);
    }
    sawUnknownName = true;
    return Typed.UNKNOWN;
  }

  /**
   * @param tests whether this is the argument of {@code has}
   * @param refused whether the compiler sees that the owner has no fields
   */
  Typed select(Cel.Select node, Typed owner, boolean tests, boolean refused, Severity failure) {
    String name = hyphens.nameOf(node);
    Span dotted = node.dot().to(node.fieldSpan());
    if (!name.equals(node.field())) {
      Finding finding =
          Finding.error(
              Code.UNREACHABLE_NAME,
              text.inFile(node.fieldSpan()),
              "after a dot, CEL reads the hyphen in " + Spelling.quote(name) + " as a minus");
      text.report(
          tests
              ? finding.withHelp("write " + text.literal(name) + " in " + text.of(node.target()))
              : text.withFix(finding, dotted, "[" + text.literal(name) + "]", true));
    }
    if (text.isCursorOn(node.fieldSpan())) {
      offerBracketed(owner, dotted);
    }
    CelKind actual = owner.actual();
    if (actual != CelKind.DYN && !actual.isMap()) {
      if (!name.isEmpty()) {
        // cel-go calls it a missing key, unless its compiler sees it or the value is a list.
        Severity missing = tests ? Severity.WARNING : missingKeySeverity(failure);
        notAnObject(
            node, owner, name, refused ? Severity.ERROR : actual.isList() ? failure : missing);
      }
      return Typed.UNKNOWN;
    }
    return member(node, node.target(), owner, name, node.fieldSpan(), tests, failure);
  }

  /** A name that cannot follow a dot is offered in brackets, in place of the dot. */
  private void offerBracketed(Typed owner, Span dotted) {
    List<Candidate> all =
        isSteps(owner)
            ? steps.candidates()
            : MemberCheck.candidates(Types.fields(owner.type()).values());
    List<Candidate> bracketed = new ArrayList<>();
    for (Candidate candidate : all) {
      if (!NameStyle.AFTER_DOT.allows(candidate.label()) && text.takesBrackets()) {
        bracketed.add(candidate.inserting("[" + text.literal(candidate.label()) + "]"));
      }
    }
    lower.cursor().offer(text.inFile(dotted), () -> bracketed);
  }

  private void notAnObject(Cel.Select node, Typed owner, String name, Severity severity) {
    String target = text.of(node.target());
    Finding finding =
        Finding.of(
            severity,
            Code.UNKNOWN_FIELD,
            text.inFile(node.fieldSpan()),
            Spelling.quote(target)
                + " has no field "
                + Spelling.quote(name)
                + ": it is "
                + owner.actual().phrase());
    boolean sized = owner.actual() == CelKind.STRING || owner.actual().isList();
    if (sized && List.of("length", "size", "len", "count").contains(name)) {
      finding = text.withFix(finding, node.span(), "size(" + target + ")", true);
    } else if (target.endsWith("content")) {
      finding =
          finding.withHelp(
              "text is never parsed as JSON: give the agent a resultSchema, and read \"result\"");
    }
    text.report(finding);
  }

  /** {@code owner[key]} or {@code key in owner}, for a key that is written out. */
  Typed keyed(Cel node, Cel target, Typed owner, Cel.Literal key, boolean tests, Severity failure) {
    return member(node, target, owner, (String) key.value(), key.textSpan(), tests, failure);
  }

  boolean isSteps(Typed value) {
    return value.type().is(ZenflowRole.STEPS_BY_ID);
  }

  private Typed member(
      Cel node,
      Cel target,
      Typed owner,
      String name,
      Span nameSpan,
      boolean tests,
      Severity failure) {
    boolean dotted = node instanceof Cel.Select;
    String path = text.of(target) + "." + name;
    // A read behind a test for the same key adds nothing to what was said of the test.
    Severity severity =
        text.isMuted() || testedPaths.contains(path)
            ? null
            : tests ? Severity.WARNING : missingKeySeverity(failure);
    if (tests) {
      testedPaths.add(path);
    }
    Span span = text.inFile(nameSpan);
    if (isSteps(owner)) {
      text.token(nameSpan, Token.Kind.STEP);
      return Typed.of(steps.read(name, span, dotted && name.indexOf('-') < 0, severity));
    }
    text.token(nameSpan, dotted ? Token.Kind.PROPERTY : Token.Kind.STRING);
    String subject = Spelling.quote(text.of(target));
    Type type = Types.resolve(owner.type());
    Field field = Types.fields(type).get(name);
    if (field != null && field.origin() instanceof SymbolId id && id.kind() == SymbolId.Kind.STEP) {
      steps.referToIncluded(id, nameSpan, name);
      lower.cursor().describe(span, field);
      return Typed.of(field.type());
    }
    if (field == null && lower.cursor().isOn(span)) {
      List<Candidate> fields = MemberCheck.candidates(Types.fields(type).values());
      lower.cursor().offer(span, () -> fields);
    }
    if (field == null && severity != null && !name.isEmpty()) {
      if (type.is(ZenflowRole.EMPTY_RESULT)) {
        String message = subject + " is always empty, so it has no field " + Spelling.quote(name);
        text.report(
            Finding.of(severity, Code.UNKNOWN_FIELD, span, message + effect(tests))
                .withHelp("a step has a result only if its agent has a resultSchema"));
        return Typed.UNKNOWN;
      } else if (type instanceof Type.Struct struct && struct.rest() == ResultTypes.UNASKED) {
        if (!tests || Spelling.closest(name, struct.fields().keySet()).isPresent()) {
          String message =
              "the resultSchema does not ask for " + Spelling.quote(name) + " in " + subject;
          text.report(
              Finding.warning(Code.UNKNOWN_FIELD, span, message)
                  .suggesting(name, struct.fields().keySet()));
        }
        return Typed.UNKNOWN;
      }
    }
    if (dotted && text.isCursorOn(nameSpan)) {
      type = withoutBracketed(type, name);
    }
    return Typed.of(MemberCheck.select(lower, type, subject, name, span, severity));
  }

  private String effect(boolean tests) {
    return place == CelScope.Place.CONDITION && !tests ? "; zenflow skips the step" : "";
  }

  private static Type withoutBracketed(Type type, String written) {
    if (!(type instanceof Type.Struct struct)) {
      return type;
    }
    List<Field> fields = new ArrayList<>(struct.fields().values());
    fields.removeIf(
        field -> !field.name().equals(written) && !NameStyle.AFTER_DOT.allows(field.name()));
    return Type.struct(struct.id(), fields).withRest(struct.rest());
  }
}
