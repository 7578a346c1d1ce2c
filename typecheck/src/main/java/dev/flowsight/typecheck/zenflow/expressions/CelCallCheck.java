package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cel.CelEvaluator;
import dev.flowsight.typecheck.cel.CelFailure;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.cel.CelLibrary;
import dev.flowsight.typecheck.cel.Overloads;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Patterns;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks each operator and call twice: as zenflow compiles it, and as it will run. */
final class CelCallCheck {
  private static final Set<String> CONVERSIONS =
      Set.of("int", "uint", "double", "string", "bytes", "bool");

  private final CelText text;
  private final ConstantComparisons comparisons;

  CelCallCheck(CelText text) {
    this.text = text;
    this.comparisons = new ConstantComparisons(text);
  }

  /** {@code node} is an operator or a call of a known function. */
  Typed apply(Cel node, List<Typed> operands, Severity failure) {
    Overloads.Form form = Overloads.Form.OPERATOR;
    String name;
    if (node instanceof Cel.Call call) {
      form = call.target() == null ? Overloads.Form.FUNCTION : Overloads.Form.METHOD;
      name = call.name();
    } else {
      name = node instanceof Cel.Binary binary ? binary.operator() : ((Cel.Unary) node).operator();
    }
    List<CelKind> declared = new ArrayList<>();
    List<CelKind> actual = new ArrayList<>();
    for (Typed operand : operands) {
      declared.add(operand.declared());
      actual.add(operand.actual());
    }
    if (node instanceof Cel.Binary binary) {
      comparisons.offerEnumWords(binary, operands.get(0), operands.get(1));
    }
    Optional<CelKind> compiled = Overloads.resolve(form, name, declared);
    if (compiled.isEmpty()) {
      text.report(OverloadErrors.of(text, node, declared, actual, Severity.ERROR));
      return Typed.UNKNOWN;
    }
    if (node instanceof Cel.Binary binary
        && comparisons.alwaysRuns(binary, operands.get(0), operands.get(1))) {
      return Typed.of(CelKind.BOOL);
    }
    Optional<CelKind> ran = Overloads.resolve(form, name, actual);
    if (ran.isEmpty()) {
      text.report(OverloadErrors.of(text, node, actual, actual, failure));
      return Typed.UNKNOWN;
    }
    if (node instanceof Cel.Call call) {
      checkArguments(call, operands, compiled.get(), failure);
    }
    if (node instanceof Cel.Binary binary
        && (name.equals("/") || name.equals("%"))
        && binary.right().bare() instanceof Cel.Literal divisor
        && divisor.value().equals(0L)) {
      text.report(
          Finding.of(
              failure,
              Code.FAILING_EXPRESSION,
              text.inFile(divisor.span()),
              "this divides by zero"));
    }
    if (name.equals("dyn")) {
      return new Typed(CelKind.DYN, operands.get(0).actual(), operands.get(0).type());
    }
    if (name.equals("+") && ran.get().isList()) {
      return Typed.of(
          compiled.get(),
          Type.list(Typed.either(List.of(itemType(operands.get(0)), itemType(operands.get(1))))));
    }
    CelKind result = ran.get() == CelKind.DYN ? compiled.get() : ran.get();
    return new Typed(compiled.get(), result.erased(), result.type());
  }

  private void checkArguments(
      Cel.Call call, List<Typed> operands, CelKind result, Severity failure) {
    if (call.arguments().isEmpty()) {
      return;
    }
    Cel last = call.arguments().get(call.arguments().size() - 1).bare();
    Typed value = operands.get(operands.size() - 1);
    if (last instanceof Cel.Literal literal && literal.kind() == Cel.Kind.STRING) {
      String why = whyUnusable(call, (String) literal.value());
      if (why != null) {
        text.report(Finding.of(failure, Code.FAILING_EXPRESSION, text.inFile(literal.span()), why));
      }
    } else if (CONVERSIONS.contains(call.name())
        && last instanceof Cel.Index index
        && index.key() instanceof Cel.Literal key
        && key.value() instanceof String field
        && value.declared() == CelKind.DYN
        && value.actual() != CelKind.DYN
        && value.actual() != result) {
      Finding finding =
          Finding.of(
              failure,
              Code.ENGINE_DEFECT,
              text.inFile(call.nameSpan()),
              call.name() + "() fails in zenflow on a value that is read with ['...']");
      String plain =
          NameStyle.AFTER_DOT.allows(field)
              ? text.of(index.target()) + "." + field
              : "dyn(" + text.of(index) + ")";
      text.report(text.withFix(finding, index.span(), plain, true));
    }
  }

  private @Nullable String whyUnusable(Cel.Call call, String argument) {
    try {
      if (call.name().equals("matches")) {
        Patterns.compile(argument);
      } else if (call.target() == null
          && !Set.of("string", "bytes", "size", "dyn", "type").contains(call.name())) {
        new CelEvaluator(List.of()).evaluate(text.of(call), Map.of());
      }
      return null;
    } catch (com.google.re2j.PatternSyntaxException e) {
      return "this is not a valid RE2 pattern: " + e.getDescription();
    } catch (CelFailure e) {
      return call.name() + "() cannot read " + Spelling.quote(argument);
    }
  }

  Typed conditional(Cel.Conditional node, List<Typed> parts, Severity failure) {
    requireBool(node.test(), parts.get(0), "the test before \"?\"", failure);
    Typed then = parts.get(1);
    Typed otherwise = parts.get(2);
    List<CelKind> declared = List.of(CelKind.BOOL, then.declared(), otherwise.declared());
    Optional<CelKind> kind = Overloads.resolve(Overloads.Form.OPERATOR, "?:", declared);
    if (kind.isEmpty()) {
      text.report(
          Finding.error(
              Code.TYPE_MISMATCH,
              text.inFile(node.operatorSpan()),
              "the two sides of \":\" must have one type, but are "
                  + then.declared().phrase()
                  + " and "
                  + otherwise.declared().phrase()));
      return Typed.UNKNOWN;
    }
    boolean alike = then.actual().equals(otherwise.actual());
    Type type =
        node.otherwise() instanceof Cel.ListOf list && list.children().isEmpty() && alike
            ? then.type()
            : Typed.either(List.of(then.type(), otherwise.type()));
    return new Typed(kind.get(), alike ? then.actual() : CelKind.DYN, type);
  }

  void requireBool(Cel node, Typed value, String what, Severity failure) {
    if (value.actual() != CelKind.BOOL && value.actual() != CelKind.DYN) {
      text.report(
          Finding.of(
              value.declared() == CelKind.DYN ? failure : Severity.ERROR,
              Code.TYPE_MISMATCH,
              text.inFile(node.span()),
              what + " must be a bool, but this is " + value.actual().phrase()));
    }
  }

  /** An index whose key is not a string that is written out, or whose owner is no map. */
  Typed index(Cel.Index node, Typed owner, Typed key, Severity missing, Severity failure) {
    CelKind kind = owner.actual();
    List<CelKind> declared = List.of(owner.declared(), key.declared());
    Severity severity = null;
    if (owner.declared() != CelKind.DYN
        && Overloads.resolve(Overloads.Form.OPERATOR, "[]", declared).isEmpty()) {
      severity = Severity.ERROR;
    } else if (kind.isList()) {
      severity = key.actual() == CelKind.DYN || key.actual().isNumber() ? null : failure;
    } else if (kind != CelKind.DYN
        && (!kind.isMap() || (owner.type() instanceof Type.Struct && key.actual().isNumber()))) {
      severity = missing;
    }
    if (severity != null) {
      String message = kind.phrase() + " cannot be indexed by " + key.actual().phrase();
      text.report(
          Finding.of(severity, Code.TYPE_MISMATCH, text.inFile(node.key().span()), message));
      return Typed.UNKNOWN;
    }
    if (kind.isList()
        && node.key() instanceof Cel.Literal literal
        && literal.value() instanceof Long at
        && at < 0) {
      Finding finding =
          Finding.of(
              failure,
              Code.FAILING_EXPRESSION,
              text.inFile(literal.span()),
              "an index cannot be negative");
      text.report(
          text.withFix(
              finding, literal.span(), "size(" + text.of(node.target()) + ") - " + -at, true));
    }
    Type type =
        Types.resolve(owner.type()) instanceof Type.MapOf map ? map.values() : itemType(owner);
    return Typed.of(owner.declared().items(), type);
  }

  /** What a macro's variable stands for: a list's items, or a map's keys. */
  Typed itemOf(Cel.Call call, Typed range, Severity failure) {
    CelKind kind = range.actual();
    if (kind.isMap()) {
      return Typed.of(
          range.declared().keys(), range.declared() == CelKind.DYN ? Type.text() : Type.UNKNOWN);
    } else if (kind != CelKind.DYN && !kind.isList()) {
      text.report(
          Finding.of(
              range.declared() == CelKind.DYN ? failure : Severity.ERROR,
              Code.TYPE_MISMATCH,
              text.inFile(call.nameSpan()),
              call.name() + "() needs a list or a map, but this is " + kind.phrase()));
    }
    return Typed.of(range.declared().items(), itemType(range));
  }

  private static Type itemType(Typed list) {
    return Types.resolve(list.type()) instanceof Type.ListOf type ? type.items() : Type.UNKNOWN;
  }

  void reportHasWithoutField(Cel.Call has) {
    Cel argument = has.arguments().get(0);
    Finding finding =
        Finding.error(
            Code.TYPE_MISMATCH,
            text.inFile(argument.span()),
            "has() takes a field after a dot, as in has(a.b)");
    if (argument instanceof Cel.Index index && index.key() instanceof Cel.Literal) {
      finding =
          text.withFix(
              finding,
              has.span(),
              "(" + text.of(index.key()) + " in " + text.of(index.target()) + ")",
              true);
    }
    text.report(finding);
  }

  void reportUnknownFunction(Cel.Call call) {
    String name = call.name();
    boolean method = call.target() != null;
    Span span = text.inFile(call.nameSpan());
    Optional<CelLibrary.Function> other = CelLibrary.find(name, !method);
    if (other.isPresent()) {
      String form =
          (method ? "" : "value.") + name + "(" + String.join(", ", other.get().parameters()) + ")";
      text.report(
          Finding.error(Code.UNKNOWN_FUNCTION, span, Spelling.quote(name) + " is written " + form));
      return;
    }
    Finding finding =
        Finding.error(
            Code.UNKNOWN_FUNCTION, span, "zenflow's CEL has no function " + Spelling.quote(name));
    List<String> names = new ArrayList<>();
    for (CelLibrary.Function function : CelLibrary.functions()) {
      if (function.isMethod() == method) {
        names.add(function.name());
      }
    }
    String instead = CelLibrary.insteadOf(name);
    Optional<Spelling.Guess> guess = Spelling.closest(name, names);
    text.report(
        instead == null && guess.isPresent()
            ? finding.suggesting(guess.get())
            : finding.withHelp(
                instead == null ? "zenflow has standard CEL only, with no extensions" : instead));
  }
}
