package dev.flowsight.runner.stepflow.output;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.values.SerdeJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Turns how flows ended into a run's outcome, with the lines of JSON that upstream prints. */
public final class PrintedResults {
  private PrintedResults() {}

  /** An input that does not fit the flow's schema. */
  public static Outcome refused(RunFailure refusal, FlowResult result) {
    return Outcome.failed(refusal, null, line(result))
        .withFields(Map.of("outcome", result.toJson()));
  }

  public static Outcome of(FlowEnding ending) {
    FlowResult result = ending.result();
    RunFailure failure = ending.failure();
    Outcome outcome =
        failure != null
            ? Outcome.failed(failure, null, line(result))
            : result instanceof FlowResult.Success success
                ? Outcome.completed(success.value(), line(result))
                : Outcome.skipped(line(result));
    // A success is the output itself, which need not be printed twice.
    return result instanceof FlowResult.Success
        ? outcome
        : outcome.withFields(Map.of("outcome", result.toJson()));
  }

  public static Outcome ofBatch(List<FlowEnding> endings) {
    List<Object> output = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    RunFailure first = null;
    for (FlowEnding ending : endings) {
      output.add(ending.result().toJson());
      text.append(line(ending.result()));
      first = first != null ? first : ending.failure();
    }
    return first == null
        ? Outcome.completed(output, text.toString())
        : Outcome.failed(first, output, text.toString());
  }

  private static String line(FlowResult result) {
    return SerdeJson.write(result.toJson()) + "\n";
  }
}
