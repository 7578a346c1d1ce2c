package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.context.RuntimeValue;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowRole;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.values.Builtin;
import dev.flowsight.typecheck.lowering.Cursor;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Types a call, and gives it completion, hover and signature help. */
final class CallCheck {

  private static final Type FLOAT_TEXT =
      new Type.Text(null, null, "^\\d+\\.\\d*$", ArcaflowRole.FLOAT_TEXT);
  private static final Type BOOL_TEXT = new Type.Text(null, null, "^true|false$");
  private static final Type FORMATTED_FLOAT =
      new Type.Text(null, null, "^-?(0[xX])?\\d+(\\.\\d*)?([pPeE][-+]\\d{2,3})?$");
  private static final String FILE_SIGNATURE = "file!(path: string): string";
  private static final String FILE_HELP =
      "A file's content, read before the run once you agree. The engine never got this.";

  private final ExpressionSource source;
  private final Expression.Call call;
  private final List<Typed> arguments;

  CallCheck(ExpressionSource source, Expression.Call call, List<Typed> arguments) {
    this.source = source;
    this.call = call;
    this.arguments = arguments;
  }

  static List<Candidate> candidates(boolean asDocumented) {
    List<Candidate> candidates = new ArrayList<>();
    for (Builtin function : Builtin.values()) {
      candidates.add(
          Candidate.of(
                  Candidate.Kind.FUNCTION,
                  function.spelling(),
                  type(function.result()),
                  function.description())
              .withDetail(signature(function)));
    }
    if (asDocumented) {
      candidates.add(
          Candidate.of(Candidate.Kind.FUNCTION, "file!", Type.text(), FILE_HELP)
              .withDetail(FILE_SIGNATURE));
    }
    return candidates;
  }

  Typed run() {
    source.token(call.nameSpan(), Token.Kind.FUNCTION);
    if (source.isCursorOn(call.nameSpan())) {
      source.lower().cursor().offer(source.inFile(call.nameSpan()), () -> candidates(false));
    }
    if (call.preprocessor()) {
      return preprocessor();
    }
    Optional<Builtin> found = Builtin.named(call.name());
    if (found.isEmpty()) {
      reportUnknownFunction();
      return Typed.UNKNOWN;
    }
    Builtin function = found.get();
    offerSignatureHelp(signature(function), function.parameters(), function.description());
    Optional<String> wrongCount = function.refuseCount(arguments.size());
    if (wrongCount.isPresent()) {
      source.report(source.error(Code.WRONG_ARGUMENTS, call.span(), wrongCount.get()));
      return Typed.of(type(function.result()));
    }
    boolean constant = function.isPure();
    for (int i = 0; i < arguments.size(); i++) {
      constant &= fits(i, function.parameters().get(i)) && arguments.get(i).constant() != null;
    }
    Type result =
        switch (function) {
          case BIND_CONSTANTS -> bindConstantsResult();
          case FLOAT_TO_STRING -> FLOAT_TEXT;
          case FLOAT_TO_FORMATTED_STRING -> FORMATTED_FLOAT;
          case BOOL_TO_STRING -> BOOL_TEXT;
          default -> type(function.result());
        };
    if (!constant) {
      if (function == Builtin.FLOAT_TO_FORMATTED_STRING && "".equals(arguments.get(1).constant())) {
        source.report(
            source.error(
                Code.FAILING_EXPRESSION,
                call.arguments().get(1).span(),
                "the format is empty; use \"f\", \"e\" or \"g\""));
      }
      return Typed.of(result);
    }
    List<Expression> literals = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      literals.add(OperatorCheck.literal(arguments.get(i), call.arguments().get(i)));
    }
    return source.fold(
        result,
        new Expression.Call(
            call.name(), call.nameSpan(), false, literals, call.inside(), call.span()));
  }

  private void reportUnknownFunction() {
    Finding finding =
        source.error(
            Code.UNKNOWN_FUNCTION,
            call.nameSpan(),
            "no function is named " + Spelling.quote(call.name()));
    List<String> names = Arrays.stream(Builtin.values()).map(Builtin::spelling).toList();
    Optional<Spelling.Guess> guess = Spelling.closest(call.name(), names);
    source.report(
        guess.isPresent()
            ? finding.suggesting(guess.get())
            : finding.withHelp(
                call.name().equals("collect")
                    ? "collect was proposed and never built"
                    : "the functions are " + String.join(", ", names)));
  }

  private boolean fits(int index, Builtin.Parameter parameter) {
    Expression node = call.arguments().get(index);
    Type wanted = type(parameter.type());
    Optional<Finding> clash =
        Compatibility.check(arguments.get(index).type(), wanted, source.inFile(node.span()));
    if (clash.isPresent()) {
      String message =
          call.name()
              + " takes "
              + TypeNames.of(wanted)
              + " as its "
              + parameter.name()
              + ", not "
              + TypeNames.of(arguments.get(index).type());
      source.report(
          ConversionFixes.offer(
              source.error(Code.TYPE_MISMATCH, node.span(), message),
              source,
              node,
              arguments.get(index),
              wanted));
    }
    return clash.isEmpty();
  }

  private Type bindConstantsResult() {
    Expression inner = call.arguments().get(0).bare();
    if (new RuntimeValues(source.context()).of(inner) instanceof RuntimeValue.SplitText) {
      source.report(
          source
              .error(
                  Code.ENGINE_DEFECT,
                  inner.span(),
                  "the engine crashes when bindConstants is given the result of splitString")
              .withHelp("take the list as an input"));
    }
    Type item =
        arguments.get(0).resolved() instanceof Type.ListOf list ? list.items() : Type.UNKNOWN;
    Type constant = arguments.get(1).type();
    return Type.list(
        Type.struct(
            name(item) + "__" + name(constant),
            Field.optional("item", item, "One item of the list."),
            Field.optional("constant", constant, "The same for every item.")));
  }

  private Typed preprocessor() {
    if (!call.name().equals("file")) {
      source.report(
          source.error(
              Code.DOCS_SPELLING,
              call.nameSpan(),
              "calls with \"!\" were proposed and never built"));
      return Typed.UNKNOWN;
    }
    offerSignatureHelp(
        FILE_SIGNATURE,
        List.of(new Builtin.Parameter("path", Builtin.ValueType.STRING)),
        FILE_HELP);
    if (call.arguments().size() != 1
        || !(call.arguments().get(0) instanceof Expression.Literal literal
            && literal.value() instanceof String path)) {
      source.report(
          source.error(
              Code.WRONG_ARGUMENTS,
              call.span(),
              "file! takes one path in quotes, because it is read before the run"));
      return Typed.of(Type.text());
    }
    String written = source.text(literal.span());
    String real =
        path.startsWith("~/")
            ? "readFile(getEnvVar(\"HOME\", \"\") + "
                + written.charAt(0)
                + written.substring(2)
                + ")"
            : "readFile(" + written + ")";
    source.report(
        DocsOnly.finding(
                source.lower(),
                source.inFile(call.span()),
                "the engine never got file!; it has readFile, which reads during the run without asking")
            .withFix(source.replace(call.span(), real, true)));
    return Typed.of(Type.text());
  }

  private void offerSignatureHelp(
      String signature, List<Builtin.Parameter> parameters, String help) {
    Cursor cursor = source.lower().cursor();
    if (source.isCursorOn(call.nameSpan())) {
      cursor.describe(source.inFile(call.nameSpan()), signature, help);
    }
    if (cursor.offset() < 0) {
      return;
    }
    // While the call is still open, the blanks after it belong to it, though YAML trims them.
    Span inside = source.inFile(call.inside());
    boolean open = call.inside().end() == source.scalar().text().length();
    String text = source.lower().text();
    while (open && inside.end() < text.length() && text.charAt(inside.end()) == ' ') {
      inside = new Span(inside.start(), inside.end() + 1);
    }
    int active = 0;
    for (Expression argument : call.arguments()) {
      int comma = source.scalar().text().indexOf(',', argument.span().end());
      boolean past =
          comma >= 0
              && comma < call.inside().end()
              && source.inFile(new Span(comma, comma + 1)).end() <= cursor.offset();
      active += past ? 1 : 0;
    }
    cursor.call(new Probe.Call(inside, signature, labels(parameters), active, help));
    if (active < parameters.size()) {
      cursor.expect(inside, type(parameters.get(active).type()));
    }
    if (call.arguments().isEmpty()) {
      RootNames.offer(source, Span.at(call.inside().end()));
    }
  }

  private static String signature(Builtin function) {
    return function.spelling()
        + "("
        + function.parameterList()
        + "): "
        + function.result().spelling();
  }

  private static List<String> labels(List<Builtin.Parameter> parameters) {
    List<String> labels = new ArrayList<>();
    for (Builtin.Parameter parameter : parameters) {
      labels.add(parameter.label());
    }
    return labels;
  }

  private static String name(Type type) {
    if (type instanceof Type.ListOf list) {
      return "list_" + name(list.items());
    }
    return Types.resolve(type) instanceof Type.Struct struct ? struct.id() : TypeNames.typeId(type);
  }

  private static Type type(Builtin.ValueType declared) {
    return switch (declared) {
      case INTEGER -> Type.integer();
      case FLOAT -> Type.real();
      case STRING -> Type.text();
      case BOOL -> Type.BOOL;
      case ANY -> Type.ANY;
      case STRING_LIST -> Type.list(Type.text());
      case ANY_LIST -> Type.list(Type.ANY);
      case OBJECT_LIST -> Type.list(StepType.SOME_OBJECT);
    };
  }
}
