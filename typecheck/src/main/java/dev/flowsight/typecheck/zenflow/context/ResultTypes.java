package dev.flowsight.typecheck.zenflow.context;

import static dev.flowsight.typecheck.types.Field.required;

import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.keys.ZenflowRole;
import dev.flowsight.typecheck.zenflow.syntax.LoopSection;
import java.util.ArrayList;
import java.util.List;

/** The types of what steps leave for CEL to read. */
public final class ResultTypes {
  /** The result of a step without a {@code resultSchema}. */
  public static final Type.Struct EMPTY = Type.struct("empty result").as(ZenflowRole.EMPTY_RESULT);

  /** Only these can be seen: a step that depends on a failed one is never evaluated. */
  public static final Type STATUS = Type.choice("completed", "skipped").as(ZenflowRole.STATUS);

  /** The rest of an object whose schema is silent on other fields: allowed, but never asked for. */
  public static final Type UNASKED = Type.ANY;

  private static final Field CONTENT =
      required("content", Type.text(), "The model's text; empty if the step was skipped.");
  private static final Field STATUS_FIELD = required("status", STATUS, "How the step ended.");

  private ResultTypes() {}

  public static Type.Struct step(Type result) {
    return Type.struct(
        "step",
        CONTENT,
        STATUS_FIELD,
        required("result", result, "The step's structured result. Its numbers are doubles."));
  }

  /** The type of the items of a list that is written out; unknown for CEL. */
  public static Type listedItems(LoopSection loop) {
    return PlainValues.typeOf(loop.listedItems().orElse(null)) instanceof Type.ListOf type
        ? type.items()
        : Type.UNKNOWN;
  }

  static Type forEach(Type item) {
    Type iteration =
        Type.struct(
            "",
            required("id", Type.text(), "The step's id with the index: build[0]."),
            required("index", Type.integer(), "The item's place, from 0."),
            required("item", item, "The item."),
            CONTENT,
            STATUS_FIELD);
    return Type.struct(
        "", required("iterations", Type.list(iteration), "One entry for each item."));
  }

  /** The result of the included workflow's last step, with a summary of all its steps. */
  static Type include(String id, Model included) {
    List<Field> inner = new ArrayList<>();
    for (Symbol step : included.symbols(SymbolId.Kind.STEP, "")) {
      Type summary = Type.struct("", CONTENT, STATUS_FIELD);
      inner.add(required(id + "." + step.id().name(), summary, step.doc()).withOrigin(step.id()));
    }
    Field steps = required("innerSteps", Type.struct("", inner), "The included steps, by id.");
    List<Type> results = new ArrayList<>();
    for (Type last : Types.alternatives(included.outputs().getOrDefault("output", Type.UNKNOWN))) {
      results.add(
          last instanceof Type.Struct struct && !struct.is(ZenflowRole.EMPTY_RESULT)
              ? struct.with(steps)
              : Type.struct("", steps)
                  .withRest(last.is(ZenflowRole.EMPTY_RESULT) ? null : Type.UNKNOWN));
    }
    return Type.union(results);
  }
}
