package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.cel.CelParser;
import dev.flowsight.parser.cel.ParsedCel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.zenflow.rules.UnquotedCelRule;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The places that hold CEL: each parses its text, has it walked, and checks what it yields. */
public final class CelFieldCheck {
  private final Lowering lower;
  private final CelText text;
  private final Cel root;
  private final Typed value;

  private CelFieldCheck(
      Lowering lower, CelScope scope, CelScope.Place place, CelText text, Type wanted) {
    this.lower = lower;
    this.text = text;
    HyphenatedNames hyphens = new HyphenatedNames(text.text());
    ParsedCel parsed = hyphens.parsed();
    ParsedCel.Fault fault =
        parsed.fault() == null ? null : explainBraces(text.text(), place, parsed.fault());
    if (fault != null) {
      Finding finding =
          Finding.error(Code.EXPRESSION_SYNTAX, text.inFile(fault.span()), fault.message());
      if (place == CelScope.Place.TOOL_INPUT) {
        finding = finding.withHelp(CelReadCheck.DOLLAR_HELP);
      }
      String replacement = fault.replacement();
      text.report(
          replacement == null ? finding : text.withFix(finding, fault.span(), replacement, true));
      text.mute();
    }
    for (Span comment : parsed.comments()) {
      text.token(comment, Token.Kind.COMMENT);
    }
    root = parsed.root();
    if (text.isCursorOn(root.span())) {
      lower.cursor().expect(text.inFile(root.span()), wanted);
    }
    CelReadCheck reads = new CelReadCheck(text, scope, place, hyphens);
    value = CelTypeInference.infer(text, reads, root, place == CelScope.Place.UNTIL);
  }

  /** Other languages' habit of wrapping an expression in braces is one fault, with one cure. */
  private static ParsedCel.Fault explainBraces(
      String written, CelScope.Place place, ParsedCel.Fault fault) {
    Span all = new Span(0, written.stripTrailing().length());
    if (place == CelScope.Place.TOOL_INPUT && written.matches("(?s)\\{[A-Z_][A-Z0-9_]*}.*")) {
      Span name = new Span(0, written.indexOf('}') + 1);
      return new ParsedCel.Fault(name, "environment variables are not filled in here", null);
    }
    var wrapped =
        java.util.regex.Pattern.compile("(?s)\\$?\\{\\{(.*)}}|\\$?\\{(.*)}")
            .matcher(all.of(written));
    if (!wrapped.matches()) {
      return fault;
    }
    String inner = Objects.requireNonNullElse(wrapped.group(1), wrapped.group(2)).strip();
    return CelParser.parse(inner).fault() != null
        ? fault
        : new ParsedCel.Fault(all, "this is CEL, not a template: leave out the braces", inner);
  }

  /** A {@code condition} or {@code until}. Returns its tree if it has no fault. */
  public static @Nullable Cel checkCondition(
      Lowering lower, CelScope scope, CelScope.Place place, Scalar scalar, Node owner) {
    CelText text = new CelText(lower, scalar, 0, owner);
    if (UnquotedCelRule.check(lower, scalar) || scalar.isNull()) {
      text.mute();
    }
    CelFieldCheck field = new CelFieldCheck(lower, scope, place, text, Type.BOOL);
    CelKind kind = field.value.actual();
    String help =
        kind == CelKind.STRING
            ? "compare it with something, as in != ''"
            : kind.isList() || kind.isMap() ? "write size(...) > 0" : "compare it with something";
    field.require(kind == CelKind.BOOL, place.phrase + " must be a bool", help);
    return text.isClean() ? field.root : null;
  }

  public static void checkToolInput(Lowering lower, CelScope scope, Scalar scalar, Node owner) {
    CelText text = new CelText(lower, scalar, 1, owner);
    lower.add(new Token(scalar.spanOf(new Span(0, 1)), Token.Kind.KEYWORD));
    CelFieldCheck field =
        new CelFieldCheck(lower, scope, CelScope.Place.TOOL_INPUT, text, Type.text());
    CelKind kind = field.value.actual();
    String message = "CEL in a tool's input must give a string";
    if (kind == CelKind.BOOL || kind.isNumber()) {
      Finding finding = field.mismatch(message);
      text.report(
          text.withFix(finding, field.root.span(), "string(" + text.of(field.root) + ")", true));
    } else {
      field.require(kind == CelKind.STRING, message, "");
    }
  }

  /** A {@code forEach}. Returns the type of its items. */
  public static Type checkForEach(Lowering lower, CelScope scope, Scalar scalar, Node owner) {
    CelText text = new CelText(lower, scalar, 0, owner);
    CelFieldCheck field =
        new CelFieldCheck(lower, scope, CelScope.Place.FOR_EACH, text, Type.list(Type.UNKNOWN));
    field.require(
        field.value.actual().isList(),
        "\"forEach\" must be a list",
        "give a dependency's agent a resultSchema with an array, and read it from that result");
    if (text.isClean()) {
      BuiltListCheck.check(text, field.root);
    }
    return Types.resolve(field.value.type()) instanceof Type.ListOf list
        ? list.items()
        : Type.UNKNOWN;
  }

  private void require(boolean fits, String message, String help) {
    if (!fits && value.actual() != CelKind.DYN) {
      text.report(mismatch(message).withHelp(help));
    }
  }

  private Finding mismatch(String message) {
    return Finding.error(
        Code.TYPE_MISMATCH,
        text.inFile(root.span()),
        message + ", but this is " + value.actual().phrase());
  }
}
