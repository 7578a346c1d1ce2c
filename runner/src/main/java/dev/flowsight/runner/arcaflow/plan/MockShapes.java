package dev.flowsight.runner.arcaflow.plan;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.runner.mocks.ReadShape;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.values.Builtin;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Learns from the way a workflow reads its input and its plugins' outputs what their schemas leave
 * open, or all of it if there is no schema, so that a sample has every field that some expression
 * asks for, within the limits of the place that it goes to.
 */
final class MockShapes {
  private static final Type.Struct OBJECT = StepType.SOME_OBJECT;

  /** Each of them can read "1". */
  private static final Set<Builtin> PARSERS =
      Set.of(Builtin.STRING_TO_INT, Builtin.STRING_TO_FLOAT, Builtin.STRING_TO_BOOL);

  /** For each step, an object with a field for each output id. */
  private final Map<String, Type> outputs = new HashMap<>();

  private Type input;

  private MockShapes(Type input) {
    this.input = input;
  }

  static Plan fillIn(Plan plan) {
    ArcaflowFile source = plan.source();
    List<Plan.Planned> steps = plan.steps();
    var found = new MockShapes(plan.input());
    for (Plan.Planned planned : steps) {
      planned.step().values().forEach((key, value) -> found.visit(value, wantedBy(planned, key)));
    }
    source
        .workflow()
        .outputs()
        .forEach(
            (id, value) -> found.visit(value, plan.declaredOutputs().getOrDefault(id, OBJECT)));
    return new Plan(
        source,
        plan.input(),
        found.input,
        steps.stream().map(found::withReads).toList(),
        plan.declaredOutputs());
  }

  private Plan.Planned withReads(Plan.Planned planned) {
    return planned instanceof Plan.Plugin plugin
        ? new Plan.Plugin(
            plugin.step(),
            plugin.name(),
            plugin.schema(),
            plugin.known(),
            outputs.getOrDefault(plugin.step().id(), OBJECT))
        : planned;
  }

  private static Type wantedBy(Plan.Planned planned, StageInput key) {
    return switch (key) {
      case ENABLED -> Type.BOOL;
      case PARALLELISM -> new Type.Int(1L, null, null);
      case CLOSURE_WAIT_TIMEOUT -> Type.integer();
      case INPUT -> planned instanceof Plan.Plugin plugin ? plugin.schema().input() : Type.UNKNOWN;
      case ITEMS ->
          planned instanceof Plan.Loop loop ? Type.list(loop.body().neededInput()) : Type.UNKNOWN;
      default -> Type.UNKNOWN;
    };
  }

  private void visit(TaggedValue value, Type wanted) {
    if (value instanceof TaggedValue.Expr expr) {
      visit(expr.parsed().root(), wanted);
    } else if (value instanceof TaggedValue.Fields fields) {
      Map<String, Field> declared = ScopeTypes.fieldsFor(fields.node(), wanted);
      Type others = Types.resolve(wanted) instanceof Type.MapOf map ? map.values() : Type.UNKNOWN;
      fields
          .fields()
          .forEach(
              (name, inner) ->
                  visit(inner, declared.containsKey(name) ? declared.get(name).type() : others));
    } else {
      Type inner =
          value instanceof TaggedValue.OneOf
              ? OBJECT
              : value instanceof TaggedValue.All
                  ? Type.BOOL
                  : Types.resolve(wanted) instanceof Type.ListOf list ? list.items() : Type.UNKNOWN;
      value.children().forEach(child -> visit(child, inner));
    }
  }

  private void visit(Expression node, Type wanted) {
    List<String> names = ResultDependency.pathNames(node);
    if (names.equals(List.of("input"))) {
      input = ReadShape.narrow(input, wanted);
    } else if (node instanceof Expression.Member member) {
      if (names.size() == 3 && names.get(0).equals("steps") && member.name().equals("outputs")) {
        outputs.merge(names.get(1), wanted, ReadShape::narrow);
      } else {
        visit(member.target(), ReadShape.at(List.of(member.name()), wanted));
      }
    } else if (node instanceof Expression.Index index) {
      visit(index.key(), Type.UNKNOWN);
      Object key = index.key() instanceof Expression.Literal literal ? literal.value() : 1L;
      visit(index.target(), ReadShape.at(List.of(key), wanted));
    } else if (node instanceof Expression.Binary pair) {
      boolean logical = pair.operator().equals("&&") || pair.operator().equals("||");
      Type operands = logical ? Type.BOOL : wanted == Type.BOOL ? Type.UNKNOWN : unlimited(wanted);
      visit(pair.left(), typeOf(pair.right(), operands));
      visit(pair.right(), typeOf(pair.left(), operands));
    } else if (node instanceof Expression.Call call) {
      Builtin.named(call.name()).ifPresent(function -> visit(function, call.arguments(), wanted));
    } else {
      Type inner =
          node instanceof Expression.Unary unary && unary.operator().equals("!")
              ? Type.BOOL
              : wanted;
      node.children().forEach(child -> visit(child, inner));
    }
  }

  private void visit(Builtin function, List<Expression> arguments, Type wanted) {
    for (int i = 0; i < Math.min(function.parameters().size(), arguments.size()); i++) {
      visit(arguments.get(i), takenBy(function, i, wanted));
    }
  }

  private static Type takenBy(Builtin function, int index, Type result) {
    if (function == Builtin.BIND_CONSTANTS && Types.resolve(result) instanceof Type.ListOf list) {
      Field part = Types.fields(list.items()).get(index == 0 ? "item" : "constant");
      Type type = part == null ? Type.UNKNOWN : part.type();
      return index == 0 ? Type.list(type) : type;
    } else if (PARSERS.contains(function)) {
      return Type.choice("1").opened();
    }
    return switch (function.parameters().get(index).type()) {
      case INTEGER -> Type.integer();
      case FLOAT -> Type.real();
      case BOOL -> Type.BOOL;
      case STRING_LIST, ANY_LIST, OBJECT_LIST -> Type.list(Type.UNKNOWN);
      case STRING, ANY -> Type.UNKNOWN;
    };
  }

  /** The limits of a result say nothing of its operands. */
  private static Type unlimited(Type result) {
    Type type = result instanceof Type.Choice choice ? choice.base() : result;
    return type instanceof Type.Int
        ? Type.integer()
        : type instanceof Type.Real ? Type.real() : type instanceof Type.Text ? Type.text() : type;
  }

  private static Type typeOf(Expression other, Type otherwise) {
    return other.bare() instanceof Expression.Literal literal
        ? PlainValues.typeOf(literal.value())
        : otherwise;
  }
}
