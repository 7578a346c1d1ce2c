package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.cel.BuiltList;
import dev.flowsight.typecheck.cel.CelFailure;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The seven variables of zenflow's CEL, as one place binds them. */
final class CelBindings {

  private final StepFrame frame;
  private final Map<String, @Nullable Object> values =
      Json.object(
          "content",
          "",
          "result",
          Map.of(),
          "status",
          "",
          "iteration",
          0L,
          "item",
          null,
          "index",
          0L);

  CelBindings(StepFrame frame, Map<String, StepProduct> visible) {
    this.frame = frame;
    Map<String, Object> steps = new LinkedHashMap<>();
    visible.forEach(
        (id, output) ->
            steps.put(
                id,
                Map.of(
                    "content",
                    output.content(),
                    "status",
                    output.status().word(),
                    "result",
                    output.resultOrEmpty())));
    values.put("steps", steps);
    StepFrame.Item item = frame.item();
    if (item != null && frame.services().asDocumented()) {
      values.put("item", item.value());
      values.put("index", (long) item.index());
    }
  }

  /** Binds bare {@code content}, {@code result} and {@code status}. */
  CelBindings withOutput(StepProduct output) {
    values.put("content", output.content());
    values.put("result", output.resultOrEmpty());
    values.put("status", output.status().word());
    return this;
  }

  CelBindings inRound(int round) {
    values.put("iteration", (long) round);
    return this;
  }

  /** A failure that says whether the expression read a key that is missing. */
  static final class Fault extends RunFailure {
    final boolean missingKey;

    private Fault(String message, boolean missingKey) {
      super(message);
      this.missingKey = missingKey;
    }
  }

  /** The value of the CEL under {@code key}, after {@code prefixLength} characters. */
  <T> T evaluate(SectionKey key, int prefixLength, Class<T> wanted) {
    Fault fault;
    try {
      Object value =
          frame.services().evaluator().evaluate(key.text().substring(prefixLength), values);
      if (value instanceof BuiltList && wanted == List.class && !frame.services().asDocumented()) {
        throw new Fault(
                "zenflow cannot loop over a list that CEL has built, which \"forEach\" gives here;"
                    + " have an earlier step submit exactly the items, or run with --as-documented",
                false)
            .at(frame.plan().at(key));
      }
      if (wanted.isInstance(value)) {
        return wanted.cast(value);
      }
      String kind =
          wanted == Boolean.class ? "a bool" : wanted == String.class ? "a string" : "a list";
      fault =
          new Fault(
              Spelling.quote(key.name())
                  + " must give "
                  + kind
                  + ", but gives "
                  + Types.phrase(PlainValues.typeOf(value)),
              false);
    } catch (CelFailure e) {
      fault =
          new Fault(
              Spelling.quote(key.name()) + " has no value: " + e.getMessage(), e.isMissingKey());
    }
    throw fault.at(frame.plan().at(key));
  }
}
