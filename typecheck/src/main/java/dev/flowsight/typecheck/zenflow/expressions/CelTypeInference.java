package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.cel.CelLibrary;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gives each part of an expression its type, with its colour, hover text and candidates. */
final class CelTypeInference {
  private final CelText text;
  private final CelReadCheck reads;
  private final CompilerVerdict compiler;
  private final CelCallCheck calls;
  private final Map<String, Typed> locals = new LinkedHashMap<>();

  /** The parts that must be true, or the step fails. */
  private final Set<Cel> mustHold = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Whether this is inside all() or exists(), where one item can hide another's failure. */
  private boolean searching;

  private CelTypeInference(CelText text, CelReadCheck reads, Cel root) {
    this.text = text;
    this.reads = reads;
    this.compiler = new CompilerVerdict(text, root);
    this.calls = new CelCallCheck(text, compiler);
  }

  /** {@code mustHold} is whether the step fails unless the expression comes true. */
  static Typed infer(CelText text, CelReadCheck reads, Cel root, boolean mustHold) {
    CelTypeInference inference = new CelTypeInference(text, reads, root);
    if (mustHold) {
      inference.mustHold.add(root.bare());
    }
    return inference.walk(root, Severity.ERROR);
  }

  /** {@code failure} is how bad it is if this part fails in a run. */
  private Typed walk(Cel node, Severity failure) {
    return walk(node, false, failure);
  }

  private Typed walk(Cel node, boolean selected, Severity failure) {
    Typed value = typeOf(node, selected, failure);
    if (text.isCursorOn(node.span())) {
      CelHelp.describe(text, node, value);
    }
    return value;
  }

  private Typed typeOf(Cel node, boolean selected, Severity failure) {
    if (node instanceof Cel.Literal literal) {
      return literal(literal);
    } else if (node instanceof Cel.Name name) {
      offerOperands(name.span());
      text.token(name.span(), Token.Kind.VARIABLE);
      Typed local = locals.get(name.name());
      return local != null ? local(name, local) : reads.name(name, selected, failure);
    } else if (node instanceof Cel.Select select) {
      return CelLibrary.typeNamed(select) != null
          ? Typed.of(CelKind.TYPE)
          : select(select, false, failure);
    } else if (node instanceof Cel.Index index) {
      return index(index, failure);
    } else if (node instanceof Cel.Call call) {
      return call(call, failure);
    } else if (node instanceof Cel.Binary binary) {
      return binary(binary, failure);
    } else if (node instanceof Cel.Unary unary) {
      text.token(unary.operatorSpan(), Token.Kind.OPERATOR);
      if (unary.operand() instanceof Cel.Unary inner && unary.bare() != unary) {
        text.token(inner.operatorSpan(), Token.Kind.OPERATOR);
        return walk(inner.operand(), failure);
      }
      return calls.apply(unary, List.of(walk(unary.operand(), failure)), failure);
    } else if (node instanceof Cel.Group group) {
      return walk(group.inner(), selected, failure);
    } else if (node instanceof Cel.Conditional choice) {
      text.token(choice.operatorSpan(), Token.Kind.OPERATOR);
      List<Typed> parts = new ArrayList<>(List.of(walk(choice.test(), failure)));
      parts.addAll(walkAll(List.of(choice.then(), choice.otherwise()), whenGuarded(failure)));
      return calls.conditional(choice, parts, failure);
    } else if (node instanceof Cel.ListOf list) {
      List<Typed> items = walkAll(list.children(), failure);
      return Typed.of(Type.list(union(items, 0, 1)));
    } else if (node instanceof Cel.MapOf map) {
      List<Typed> parts = walkAll(map.children(), failure);
      return Typed.of(new Type.MapOf(union(parts, 0, 2), union(parts, 1, 2), null, null));
    }
    if (text.isCursorOn(node.span())) {
      CelHelp.offerOperands(text, Span.at(text.lower().cursor().offset()), reads, locals);
    }
    return Typed.UNKNOWN;
  }

  private void offerOperands(Span span) {
    if (text.isCursorOn(span)) {
      CelHelp.offerOperands(text, text.inFile(span), reads, locals);
    }
  }

  private List<Typed> walkAll(List<Cel> nodes, Severity failure) {
    List<Typed> values = new ArrayList<>();
    for (Cel node : nodes) {
      values.add(walk(node, failure));
    }
    return values;
  }

  private static Type union(List<Typed> values, int first, int stride) {
    List<Type> types = new ArrayList<>();
    for (int i = first; i < values.size(); i += stride) {
      types.add(values.get(i).type());
    }
    return Typed.either(types);
  }

  /** How bad a failure is in a part that is reached only if a test allows it. */
  private Severity whenGuarded(Severity failure) {
    return searching ? Severity.WARNING : failure;
  }

  private Typed local(Cel.Name name, Typed value) {
    if (compiler.refusal(name) != null) {
      text.report(
          Finding.error(
                  Code.ENGINE_DEFECT,
                  text.inFile(name.span()),
                  "zenflow cannot read a macro's variable that holds a type")
              .withHelp("write type(value) in [int, double]"));
    }
    return value;
  }

  private Typed literal(Cel.Literal literal) {
    CelKind kind = CelKind.of(literal);
    boolean word = kind == CelKind.NULL || kind == CelKind.BOOL;
    text.token(
        literal.span(),
        kind.isNumber() ? Token.Kind.NUMBER : word ? Token.Kind.KEYWORD : Token.Kind.STRING);
    return Typed.of(kind);
  }

  private Typed select(Cel.Select select, boolean tests, Severity failure) {
    Typed owner = walk(select.target(), !tests, failure);
    if (!tests && !reads.isSteps(owner) && Types.fields(owner.type()).isEmpty()) {
      CelHelp.offerMethods(text, select.fieldSpan(), owner);
    }
    List<CelKind> refused = compiler.refusal(select);
    return refused == null
        ? reads.select(select, owner, tests, false, failure)
        : reads.select(select, Typed.of(refused.get(0)), tests, true, failure);
  }

  private Typed index(Cel.Index index, Severity failure) {
    Typed owner = walk(index.target(), true, failure);
    if (index.key() instanceof Cel.Literal key
        && key.kind() == Cel.Kind.STRING
        && isKeyed(index, owner)) {
      return reads.keyed(index, index.target(), owner, key, false, failure);
    }
    return calls.index(
        index, owner, walk(index.key(), failure), reads.missingKeySeverity(failure), failure);
  }

  private boolean isKeyed(Cel read, Typed owner) {
    return (owner.actual() == CelKind.DYN || owner.actual().isMap())
        && compiler.refusal(read) == null;
  }

  private Typed binary(Cel.Binary binary, Severity failure) {
    String operator = binary.operator();
    text.token(
        binary.operatorSpan(), operator.equals("in") ? Token.Kind.KEYWORD : Token.Kind.OPERATOR);
    if (operator.equals("in")
        && binary.left() instanceof Cel.Literal key
        && key.kind() == Cel.Kind.STRING) {
      Typed owner = walk(binary.right(), failure);
      if (owner.actual().isMap() && isKeyed(binary, owner)) {
        reads.keyed(binary, binary.right(), owner, key, true, failure);
        return Typed.of(CelKind.BOOL);
      }
      return calls.apply(binary, List.of(walk(key, failure), owner), failure);
    }
    if (operator.equals("&&")) {
      return conjunction(binary, failure);
    }
    // A failure on one side of || is hidden if the other side is true.
    Severity inside = operator.equals("||") ? Severity.WARNING : failure;
    List<Typed> operands = walkAll(binary.children(), inside);
    return operator.isEmpty() ? Typed.UNKNOWN : calls.apply(binary, operands, inside);
  }

  /** A failure on the left is hidden if the right is false, which helps unless it must be true. */
  private Typed conjunction(Cel.Binary binary, Severity failure) {
    Severity onLeft = Severity.WARNING;
    if (mustHold.contains(binary)) {
      mustHold.add(binary.left().bare());
      mustHold.add(binary.right().bare());
      onLeft = failure;
    }
    Typed left = walk(binary.left(), onLeft);
    Typed right = walk(binary.right(), whenGuarded(failure));
    boolean rightFits = right.actual() == CelKind.BOOL || right.actual() == CelKind.DYN;
    return calls.apply(binary, List.of(left, right), rightFits ? onLeft : whenGuarded(failure));
  }

  private Typed call(Cel.Call call, Severity failure) {
    text.token(call.nameSpan(), Token.Kind.FUNCTION);
    CelHelp.signature(text, call);
    Cel target = call.target();
    List<Cel> arguments = call.arguments();
    List<Typed> operands = new ArrayList<>();
    if (target == null) {
      offerOperands(call.nameSpan());
    } else {
      operands.add(walk(target, failure));
      CelHelp.offerMethods(text, call.nameSpan(), operands.get(0));
    }
    if (arguments.isEmpty() && text.isCursorOn(call.slots().get(0))) {
      CelHelp.offerOperands(text, Span.at(text.lower().cursor().offset()), reads, locals);
    }
    if (CelLibrary.isHas(call)) {
      if (arguments.get(0).bare() instanceof Cel.Select select) {
        select(select, true, failure);
      } else {
        walk(arguments.get(0), failure);
        calls.reportHasWithoutField(call);
      }
      return Typed.of(CelKind.BOOL);
    }
    if (target != null && CelLibrary.bindsName(call.name())) {
      return comprehension(call, operands.get(0), failure);
    }
    if (CelLibrary.find(call.name(), target != null).isEmpty()) {
      calls.reportUnknownFunction(call);
      // The arguments of an unknown macro would each be a fault of their own.
      text.mute();
      walkAll(arguments, failure);
      return Typed.UNKNOWN;
    }
    operands.addAll(walkAll(arguments, failure));
    return calls.apply(call, operands, failure);
  }

  private Typed comprehension(Cel.Call call, Typed range, Severity failure) {
    List<Cel> arguments = call.arguments();
    Cel.Name variable =
        !arguments.isEmpty() && arguments.get(0).bare() instanceof Cel.Name name ? name : null;
    if (variable == null || !CelLibrary.isComprehension(call)) {
      String message =
          call.name()
              + "() takes a name for the item, then an expression: "
              + call.name()
              + "(x, ...)";
      text.report(Finding.error(Code.WRONG_ARGUMENTS, text.inFile(call.nameSpan()), message));
      text.mute();
    }
    if (variable == null) {
      walkAll(arguments, failure);
      return Typed.UNKNOWN;
    }
    Typed item = calls.itemOf(call, range, failure);
    text.token(variable.span(), Token.Kind.VARIABLE);
    text.lower().cursor().describe(text.inFile(variable.span()), variable.name(), item.type(), "");
    Typed shadowed = locals.put(variable.name(), item);
    boolean wasSearching = searching;
    searching |= call.name().equals("all") || call.name().equals("exists");
    Typed last = Typed.UNKNOWN;
    for (int i = 1; i < arguments.size(); i++) {
      last = walk(arguments.get(i), failure);
      if (!call.name().equals("map") || i < arguments.size() - 1) {
        calls.requireBool(arguments.get(i), last, "the test of " + call.name() + "()", failure);
      }
    }
    searching = wasSearching;
    if (shadowed == null) {
      locals.remove(variable.name());
    } else {
      locals.put(variable.name(), shadowed);
    }
    return switch (call.name()) {
      case "map" -> Typed.of(Type.list(last.type()));
      case "filter" -> Typed.of(Type.list(item.type()));
      default -> Typed.of(CelKind.BOOL);
    };
  }
}
