package dev.flowsight.runner.stepflow.run;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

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
    Type owner = Types.alternatives(type).get(0);
    List<JsonPath.Part> rest = moves.subList(1, moves.size());
    if (moves.get(0) instanceof JsonPath.Key key) {
      Type.Struct struct = owner instanceof Type.Struct found ? found : Type.struct("");
      Field field = struct.fields().get(key.name());
      Type inner =
          field != null
              ? field.type()
              : owner instanceof Type.MapOf map ? map.values() : Type.UNKNOWN;
      return struct.with(Field.required(key.name(), having(inner, rest), ""));
    }
    Type.ListOf list = owner instanceof Type.ListOf found ? found : Type.list(Type.UNKNOWN);
    long size = Math.min(((JsonPath.Index) moves.get(0)).position(), 999) + 1;
    return new Type.ListOf(
        having(list.items(), rest),
        Math.max(size, Objects.requireNonNullElse(list.min(), 0L)),
        null);
  }
}
