package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.stepflow.values.Blobs;
import dev.flowsight.runner.stepflow.values.FlowResult;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a component may ask of the run while its step is pending. */
public interface RunServices {
  Blobs blobs();

  /** Runs a flow, given as data, once for each input. The results keep the inputs' order. */
  List<FlowResult> evaluate(
      @Nullable Object flow, List<Object> inputs, Map<String, Object> overrides)
      throws ComponentError, InterruptedException;

  /** A line that a plugin's process printed. */
  void log(String plugin, String line);

  /** Something that the user needs to know now. */
  void note(String message);
}
