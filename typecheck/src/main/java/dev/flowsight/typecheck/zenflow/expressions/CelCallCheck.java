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
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Patterns;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks each operator and call twice: as zenflow compiles it, and as it will run. */
final class CelCallCheck {
  private final CelText text;
  private final CompilerVerdict compiler;
  private final ConstantComparisons comparisons;

  CelCallCheck(CelText text, CompilerVerdict compiler) {
    this.text = text;
    this.compiler = compiler;
    this.comparisons = new ConstantComparisons(text);
  }

  /** {@code node} is an operator or a call of a known function. */
  Typed apply(Cel node, List<Typed> operands, Severity failure) {
    String name = CelLibrary.functionOf(node);
    List<CelKind> actual = new ArrayList<>();
    for (Typed operand : operands) {
      actual.add(operand.actual());
    }
    if (node instanceof Cel.Binary binary) {
      comparisons.offerEnumWords(binary, operands.get(0), operands.get(1));
    }
    List<CelKind> refused = compiler.refusal(node);
    if (refused != null) {
      compiler.report(node, OverloadErrors.of(text, node, refused, actual, Severity.ERROR));
      return Typed.UNKNOWN;
    }
    if (node instanceof Cel.Binary binary
        && comparisons.alwaysRuns(binary, operands.get(0), operands.get(1))) {
      return Typed.of(CelKind.BOOL);
    }
    Optional<CelKind> ran = Overloads.inRun(node, actual);
    if (ran.isEmpty()) {
      text.report(OverloadErrors.of(text, node, actual, actual, failure));
      return Typed.UNKNOWN;
    }
    if (node instanceof Cel.Call call) {
      compiler.checkConversion(call, operands.get(0), ran.get(), failure);
      checkTextArgument(call, failure);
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
      return operands.get(0);
    }
    if (name.equals("+") && ran.get().isList()) {
      return Typed.of(
          Type.list(Typed.either(List.of(itemType(operands.get(0)), itemType(operands.get(1))))));
    }
    return Typed.of(ran.get());
  }

  private void checkTextArgument(Cel.Call call, Severity failure) {
    List<Cel> arguments = call.arguments();
    if (!arguments.isEmpty()
        && arguments.get(arguments.size() - 1).bare() instanceof Cel.Literal literal
        && literal.kind() == Cel.Kind.STRING) {
      String why = whyUnusable(call, literal);
      if (why != null) {
        text.report(Finding.of(failure, Code.FAILING_EXPRESSION, text.inFile(literal.span()), why));
      }
    }
  }

  private @Nullable String whyUnusable(Cel.Call call, Cel.Literal literal) {
    String argument = (String) literal.value();
    try {
      if (call.name().equals("matches")) {
        Patterns.compile(argument);
      } else if (call.name().startsWith("get")) {
        String sample = "timestamp(0).getHours(" + text.of(literal) + ")";
        new CelEvaluator(Map.of()).evaluate(sample, Map.of());
      } else if (call.target() == null
          && !Set.of("string", "bytes", "size", "dyn", "type").contains(call.name())) {
        new CelEvaluator(Map.of()).evaluate(text.of(call), Map.of());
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
    List<CelKind> refused = compiler.refusal(node);
    if (refused != null) {
      compiler.report(
          node,
          Finding.error(
              Code.TYPE_MISMATCH,
              text.inFile(node.operatorSpan()),
              "the two sides of \":\" must have one type, but are "
                  + refused.get(1).phrase()
                  + " and "
                  + refused.get(2).phrase()));
      return Typed.UNKNOWN;
    }
    boolean alike = then.actual().equals(otherwise.actual());
    Type type =
        node.otherwise() instanceof Cel.ListOf list && list.children().isEmpty() && alike
            ? then.type()
            : Typed.either(List.of(then.type(), otherwise.type()));
    return new Typed(alike ? then.actual() : CelKind.DYN, type);
  }

  void requireBool(Cel node, Typed value, String what, Severity failure) {
    CelKind refused = compiler.refusedTest(node);
    CelKind kind = refused != null ? refused : value.actual();
    if (kind != CelKind.BOOL && kind != CelKind.DYN) {
      String message = what + " must be a bool, but this is " + kind.phrase();
      reportMismatch(node, node.span(), message, refused != null, failure);
    }
  }

  /** {@code severity} holds unless the compiler has {@code refused} the node. */
  private void reportMismatch(
      Cel node, Span span, String message, boolean refused, Severity severity) {
    if (refused) {
      compiler.report(node, Finding.error(Code.TYPE_MISMATCH, text.inFile(span), message));
    } else {
      text.report(Finding.of(severity, Code.TYPE_MISMATCH, text.inFile(span), message));
    }
  }

  /** An index whose key is not a string that is written out, or whose owner is no map. */
  Typed index(Cel.Index node, Typed owner, Typed key, Severity missing, Severity failure) {
    List<CelKind> refused = compiler.refusal(node);
    CelKind kind =
        refused == null || refused.get(0) == CelKind.DYN ? owner.actual() : refused.get(0);
    CelKind by = refused == null || refused.get(1) == CelKind.DYN ? key.actual() : refused.get(1);
    Severity severity = null;
    if (refused != null || by.isList() || by.isMap()) {
      severity = failure;
    } else if (kind.isList()) {
      severity = by == CelKind.DYN || by.isNumber() ? null : failure;
    } else if (kind != CelKind.DYN
        && (!kind.isMap() || (owner.type() instanceof Type.Struct && by.isNumber()))) {
      severity = missing;
    }
    if (severity != null) {
      String message = kind.phrase() + " cannot be indexed by " + by.phrase();
      reportMismatch(node, node.key().span(), message, refused != null, severity);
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
    return Typed.of(kind.isMap() ? valueType(owner) : itemType(owner));
  }

  /** The type of a map's value under a key that is computed. */
  private static Type valueType(Typed map) {
    Type type = Types.resolve(map.type());
    if (type instanceof Type.Struct struct && struct.rest() == ResultTypes.UNASKED) {
      // Where all that is asked for is a number, what the model adds is taken for one too.
      for (Field field : struct.fields().values()) {
        if (CelKind.of(field.type()) != CelKind.DOUBLE) {
          return Type.UNKNOWN;
        }
      }
      return struct.fields().isEmpty() ? Type.UNKNOWN : Type.real();
    }
    return type instanceof Type.MapOf known ? known.values() : Type.UNKNOWN;
  }

  /** What a macro's variable stands for: a list's items, or a map's keys. */
  Typed itemOf(Cel.Call call, Typed range, Severity failure) {
    List<CelKind> refused = compiler.refusal(call);
    CelKind kind =
        refused != null && CelLibrary.isComprehension(call) ? refused.get(0) : range.actual();
    if (kind.isMap()) {
      return Typed.of(keyType(Types.resolve(range.type())));
    } else if (kind != CelKind.DYN && !kind.isList()) {
      String message = call.name() + "() needs a list or a map, but this is " + kind.phrase();
      reportMismatch(call, call.nameSpan(), message, refused != null, failure);
    }
    return Typed.of(itemType(range));
  }

  private static Type keyType(Type map) {
    return map instanceof Type.MapOf known
        ? known.keys()
        : map instanceof Type.Struct ? Type.text() : Type.UNKNOWN;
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
