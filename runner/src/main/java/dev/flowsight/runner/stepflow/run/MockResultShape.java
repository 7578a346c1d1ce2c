package dev.flowsight.runner.stepflow.run;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.mocks.ReadShape;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The shape of a mocked step's result: its checked type, or else whatever the flow reads from it.
 */
final class MockResultShape {
  private MockResultShape() {}

  static Type of(RunnableFlow flow, String id, String component) {
    for (Symbol symbol : flow.file().model().symbols()) {
      boolean same =
          symbol.id().kind() == SymbolId.Kind.STEP
              && symbol.id().name().equals(id)
              && symbol.detail().equals(component);
      if (same && !Types.isVague(symbol.type())) {
        return withReads(Types.alternatives(symbol.type()).get(0), flow, id);
      }
    }
    return withReads(Type.UNKNOWN, flow, id);
  }

  private static Type withReads(Type known, RunnableFlow flow, String id) {
    List<Node> values = new ArrayList<>();
    flow.steps().values().forEach(step -> values.add(step.node()));
    values.add(flow.output());
    Type shape = known;
    for (Node value : values) {
      for (FlowReference ref : flow.grammar().references(value)) {
        if (ref.source() == FlowReference.Source.STEP && ref.name().equals(id)) {
          shape = having(shape, ref.moves());
        }
      }
    }
    return shape;
  }

  /** The type, changed so that a sample of it holds something at the path. */
  private static Type having(Type type, List<JsonPath.Part> moves) {
    if (moves.isEmpty()) {
      return type;
    }
    UnaryOperator<Type> rest = inner -> having(inner, moves.subList(1, moves.size()));
    return moves.get(0) instanceof JsonPath.Key key
        ? ReadShape.withField(type, key.name(), rest)
        : ReadShape.withItem(type, Math.min(((JsonPath.Index) moves.get(0)).position(), 999), rest);
  }
}
