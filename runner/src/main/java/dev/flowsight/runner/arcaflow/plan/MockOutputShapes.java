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

/**
 * Guesses from the way a workflow reads its plugins' outputs what a schema leaves open, or all of
 * it if there is no schema, so that a mock has every field that some expression asks for.
 */
final class MockOutputShapes {
  private static final Type.Struct OBJECT = StepType.SOME_OBJECT;

  /** For each step, an object with a field for each output id. */
  private final Map<String, Type> outputs = new HashMap<>();

  private MockOutputShapes() {}

  static List<Plan.Planned> fillIn(ArcaflowFile source, List<Plan.Planned> steps) {
    var found = new MockOutputShapes();
    for (Plan.Planned planned : steps) {
      planned.step().values().forEach((key, value) -> found.visit(value, wantedBy(planned, key)));
    }
    source
        .workflow()
        .outputs()
        .forEach(
            (id, value) ->
                found.visit(
                    value, source.workflow().outputScope(id).map(ScopeTypes::read).orElse(OBJECT)));
    return steps.stream().map(found::withReads).toList();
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
      case PARALLELISM, CLOSURE_WAIT_TIMEOUT -> Type.integer();
      case INPUT -> planned instanceof Plan.Plugin plugin ? plugin.schema().input() : Type.UNKNOWN;
      case ITEMS ->
          planned instanceof Plan.Loop loop ? Type.list(loop.body().input()) : Type.UNKNOWN;
      default -> Type.UNKNOWN;
    };
  }

  private void visit(TaggedValue value, Type wanted) {
    if (value instanceof TaggedValue.Expr expr) {
      visit(expr.parsed().root(), wanted);
    } else if (value instanceof TaggedValue.Fields fields) {
      Map<String, Field> declared = Types.fields(wanted);
      fields
          .fields()
          .forEach(
              (name, inner) ->
                  visit(
                      inner,
                      declared.containsKey(name) ? declared.get(name).type() : Type.UNKNOWN));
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
    if (node instanceof Expression.Member member) {
      List<String> names = ResultDependency.pathNames(member);
      if (names.size() == 3 && names.get(0).equals("steps") && member.name().equals("outputs")) {
        outputs.merge(names.get(1), wanted, ReadShape::merge);
      } else {
        visit(member.target(), OBJECT.with(Field.required(member.name(), wanted, "")));
      }
    } else if (node instanceof Expression.Index index) {
      visit(index.key(), Type.UNKNOWN);
      Object key = index.key() instanceof Expression.Literal literal ? literal.value() : 1L;
      visit(
          index.target(),
          key instanceof Long at
              ? new Type.ListOf(wanted, at + 1, null)
              : OBJECT.with(Field.required(key.toString(), wanted, "")));
    } else if (node instanceof Expression.Binary pair) {
      boolean logical = pair.operator().equals("&&") || pair.operator().equals("||");
      Type operands = logical ? Type.BOOL : wanted == Type.BOOL ? Type.UNKNOWN : wanted;
      visit(pair.left(), typeOf(pair.right(), operands));
      visit(pair.right(), typeOf(pair.left(), operands));
    } else if (node instanceof Expression.Call call) {
      List<Builtin.Parameter> parameters =
          Builtin.named(call.name()).map(Builtin::parameters).orElse(List.of());
      for (int i = 0; i < Math.min(parameters.size(), call.arguments().size()); i++) {
        Type taken =
            switch (parameters.get(i).type()) {
              case INTEGER -> Type.integer();
              case FLOAT -> Type.real();
              case BOOL -> Type.BOOL;
              case STRING_LIST, ANY_LIST, OBJECT_LIST -> Type.list(Type.UNKNOWN);
              case STRING, ANY -> Type.UNKNOWN;
            };
        visit(call.arguments().get(i), taken);
      }
    } else {
      Type inner =
          node instanceof Expression.Unary unary && unary.operator().equals("!")
              ? Type.BOOL
              : wanted;
      node.children().forEach(child -> visit(child, inner));
    }
  }

  private static Type typeOf(Expression other, Type otherwise) {
    return other.bare() instanceof Expression.Literal literal
        ? PlainValues.typeOf(literal.value())
        : otherwise;
  }
}
