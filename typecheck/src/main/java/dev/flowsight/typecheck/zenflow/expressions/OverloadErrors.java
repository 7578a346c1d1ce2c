package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.cel.CelLibrary;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.List;

/** Words a call that no overload takes, and finds its fix. */
final class OverloadErrors {
  private OverloadErrors() {}

  /** {@code refused} are the kinds that did not fit; {@code actual} may say more than they do. */
  static Finding of(
      CelText text, Cel node, List<CelKind> refused, List<CelKind> actual, Severity severity) {
    List<String> phrases = new ArrayList<>();
    List<CelKind> kinds = new ArrayList<>();
    for (int i = 0; i < refused.size(); i++) {
      kinds.add(refused.get(i) == CelKind.DYN ? actual.get(i) : refused.get(i));
      phrases.add(kinds.get(i).phrase());
    }
    if (node instanceof Cel.Call call) {
      return call(text, call, kinds, phrases, severity);
    }
    Cel.Binary binary = node instanceof Cel.Binary found ? found : null;
    Span span = binary != null ? binary.operatorSpan() : ((Cel.Unary) node).operatorSpan();
    String operator = binary != null ? binary.operator() : ((Cel.Unary) node).operator();
    String message = Spelling.quote(operator) + " cannot take " + String.join(" and ", phrases);
    Finding finding = Finding.of(severity, Code.TYPE_MISMATCH, text.inFile(span), message);
    for (int i = 0; i < kinds.size(); i++) {
      finding =
          finding.withLabel(text.inFile(node.children().get(i).span()), kinds.get(i).toString());
    }
    return binary == null ? finding : binary(text, binary, kinds.get(0), kinds.get(1), finding);
  }

  private static Finding binary(
      CelText text, Cel.Binary node, CelKind left, CelKind right, Finding finding) {
    String operator = node.operator();
    if (operator.equals("in")) {
      boolean substring =
          left == CelKind.STRING
              && right == CelKind.STRING
              && !(node.right() instanceof Cel.Binary);
      return substring
          ? text.withFix(
              finding,
              node.span(),
              text.of(node.right()) + ".contains(" + text.of(node.left()) + ")",
              true)
          : finding;
    }
    if (operator.equals("&&") || operator.equals("||")) {
      return finding.withHelp("CEL takes no value as true or false: compare it with something");
    }
    if (left.isNumber() && right.isNumber()) {
      Finding explained =
          finding.withHelp(
              "CEL does not mix ints and doubles, and every number in a result is a double");
      if (operator.equals("%")) {
        Cel real = left == CelKind.DOUBLE ? node.left() : node.right();
        return wrapped(text, explained, real, "int");
      }
      Cel whole = left == CelKind.DOUBLE ? node.right() : node.left();
      return whole instanceof Cel.Literal literal && literal.kind() == Cel.Kind.INT
          ? text.withFix(explained, whole.span(), literal.value() + ".0", true)
          : wrapped(text, explained, whole, "double");
    }
    if (left == CelKind.STRING || right == CelKind.STRING) {
      Cel string = left == CelKind.STRING ? node.left() : node.right();
      CelKind other = left == CelKind.STRING ? right : left;
      if (operator.equals("+") && (other.isNumber() || other == CelKind.BOOL)) {
        return wrapped(text, finding, string == node.left() ? node.right() : node.left(), "string");
      }
      return unquoted(text, finding, string, other);
    }
    return finding;
  }

  /** Offers {@code 2} for {@code '2'} beside a number, and {@code true} for {@code 'true'}. */
  static Finding unquoted(CelText text, Finding finding, Cel string, CelKind other) {
    return string instanceof Cel.Literal literal
            && literal.value() instanceof String value
            && value.matches(
                other == CelKind.BOOL ? "true|false" : "-?(0|[1-9]\\d{0,17})(\\.\\d+)?")
            && (other == CelKind.BOOL || other.isNumber())
        ? text.withFix(finding, string.span(), value, true)
        : finding;
  }

  private static Finding wrapped(CelText text, Finding finding, Cel node, String conversion) {
    boolean lossless = !conversion.equals("int");
    return text.withFix(
        finding, node.span(), conversion + "(" + text.of(node.bare()) + ")", lossless);
  }

  private static Finding call(
      CelText text, Cel.Call call, List<CelKind> kinds, List<String> phrases, Severity severity) {
    Cel target = call.target();
    CelLibrary.Function function = CelLibrary.find(call.name(), target != null).orElseThrow();
    List<String> arguments = phrases.subList(target == null ? 0 : 1, phrases.size());
    String message =
        target != null && !function.accepts(kinds.get(0))
            ? call.name() + "() cannot be called on " + phrases.get(0)
            : call.name()
                + "() cannot take "
                + (arguments.isEmpty() ? "no arguments" : String.join(" and ", arguments));
    boolean counted =
        arguments.size() == function.parameters().size() || call.name().startsWith("get");
    Finding finding =
        Finding.of(
            severity,
            counted ? Code.TYPE_MISMATCH : Code.WRONG_ARGUMENTS,
            text.inFile(call.nameSpan()),
            message);
    if (target == null
        || !call.name().equals("contains")
        || arguments.size() != 1
        || !(kinds.get(0).isList() || kinds.get(0).isMap())) {
      return finding.withHelp(function.signature());
    }
    Cel item = call.arguments().get(0);
    String test =
        (item instanceof Cel.Conditional || item instanceof Cel.Binary
                ? "(" + text.of(item) + ")"
                : text.of(item))
            + " in "
            + text.of(target);
    String before = text.text().substring(0, call.span().start()).strip();
    String after = text.text().substring(call.span().end()).strip();
    boolean free =
        (before.isEmpty() || "&|(,".indexOf(before.charAt(before.length() - 1)) >= 0)
            && (after.isEmpty() || "&|)?".indexOf(after.charAt(0)) >= 0);
    return text.withFix(
        finding.withHelp("contains() is for strings; a list has \"in\""),
        call.span(),
        free ? test : "(" + test + ")",
        true);
  }
}
