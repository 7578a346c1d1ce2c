package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.keys.StepflowRole;
import dev.flowsight.typecheck.stepflow.rules.MistakenExpressionRule;
import dev.flowsight.typecheck.stepflow.rules.OversizedIntegerRule;
import dev.flowsight.typecheck.stepflow.rules.TaggedValueRule;
import dev.flowsight.typecheck.stepflow.rules.UnwrappedFlowRule;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Walks a step's input or a flow's output: checks it against a type, and infers its own. */
public final class ValueCheck {
  private final FlowScope scope;
  private final Map<Node, SymbolId> consumers;
  private final Map<Node, Type> types = new IdentityHashMap<>();
  private final FlowExpressionCheck expressions;

  private ValueCheck(FlowScope scope, Map<Node, SymbolId> consumers) {
    this.scope = scope;
    this.consumers = consumers;
    this.expressions = new FlowExpressionCheck(scope, this);
  }

  public static CheckedValue check(
      FlowScope scope, Node value, Type expected, Span owner, ValuePlace place) {
    return check(scope, value, expected, owner, place, new IdentityHashMap<>(0));
  }

  /**
   * References inside a node of {@code consumers}, which compares by identity, lead to its symbol.
   */
  public static CheckedValue check(
      FlowScope scope,
      Node value,
      Type expected,
      Span owner,
      ValuePlace place,
      Map<Node, SymbolId> consumers) {
    TaggedValueRule.check(scope.lower(), value);
    ValueCheck check = new ValueCheck(scope, consumers);
    return check.expressions.summary(check.walk(value, expected, owner, place), check.types);
  }

  Type walk(Node node, Type expected, Span owner, ValuePlace place) {
    structure(place).check(node, expected, owner);
    return typeOf(node, place);
  }

  /** Also checks the expressions under keys that the expected type does not have. */
  Type typeOf(Node node, ValuePlace around) {
    Type type = types.get(node);
    if (type == null) {
      ValuePlace place = placeOf(node, around);
      ExpressionForm form = scope.grammar().form(node);
      type =
          form == ExpressionForm.DATA
              ? typeOfData(node, place)
              : expressions.check(
                  new FlowExpression(node, form), Type.UNKNOWN, StructureCheck.head(node), place);
      types.put(node, type);
    }
    return type;
  }

  private Type typeOfData(Node node, ValuePlace place) {
    List<Field> fields = new ArrayList<>();
    for (Entry entry : node.entries()) {
      fields.add(Field.required(entry.name(), typeOf(entry.value(), place), ""));
    }
    List<Type> items = new ArrayList<>();
    for (Node item : node.items()) {
      items.add(typeOf(item, place));
    }
    if (node.broken() || MistakenExpressionRule.hasNearMiss(node)) {
      return Type.UNKNOWN;
    }
    if (node instanceof Scalar scalar) {
      OversizedIntegerRule.check(scope.lower(), scalar);
      return PlainValues.typeOf(SerdeYaml.scalar(scalar));
    }
    return node instanceof Mapping
        ? Type.struct("", fields)
        : Type.list(items.size() > 16 ? Type.UNKNOWN : Type.union(items));
  }

  private ValuePlace placeOf(Node node, ValuePlace around) {
    SymbolId consumer = consumers.get(node);
    return consumer == null ? around : around.feeding(consumer);
  }

  private StructureCheck structure(ValuePlace place) {
    return new StructureCheck(
        scope.lower(), new ComponentInputDecoding(place.faults()), new Visitor(place));
  }

  /** Takes the expressions out of the structural check, and looks over the data that is left. */
  private final class Visitor implements StructureCheck.Hook {
    private final ValuePlace around;

    Visitor(ValuePlace around) {
      this.around = around;
    }

    @Override
    public boolean handles(Node node, Type expected, Span owner) {
      ValuePlace place = placeOf(node, around);
      ExpressionForm form = scope.grammar().form(node);
      if (form != ExpressionForm.DATA) {
        types.put(node, expressions.check(new FlowExpression(node, form), expected, owner, place));
        return true;
      }
      new MistakenExpressionRule(scope).check(node, expected);
      if (expected.is(StepflowRole.NESTED_FLOW) && UnwrappedFlowRule.check(scope, node)) {
        types.put(node, Type.UNKNOWN);
        return true;
      }
      if (consumers.containsKey(node)) {
        structure(place).checkInside(node, expected, owner);
        return true;
      }
      return false;
    }
  }
}
