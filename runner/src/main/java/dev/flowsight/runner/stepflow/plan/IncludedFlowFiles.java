package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.FlowData;
import dev.flowsight.typecheck.values.JsonFields;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Has the flows that come from other files checked before they run. */
public final class IncludedFlowFiles {
  private final Run run;
  private final Set<Path> imported = new HashSet<>();

  /** What {@code load_file} read that may be a flow, until it has passed its check. */
  private final Map<Object, Path> unchecked = new ConcurrentHashMap<>();

  public IncludedFlowFiles(Run run) {
    this.run = run;
  }

  /** Before the first step, and at any depth. */
  public void checkImports(Analysis flow) {
    for (Symbol symbol : flow.model().symbols(SymbolId.Kind.INCLUDE, "")) {
      Path file = symbol.opens();
      if (file != null && imported.add(file)) {
        checkImports(run.load(file));
      }
    }
  }

  /** Takes note of a result of {@code load_file}. */
  public void loaded(@Nullable Object result) {
    Map<String, Object> fields = JsonFields.map(result);
    Map<String, Object> data = JsonFields.map(fields.get("data"));
    if (new FlowData(data).hasSteps()) {
      unchecked.put(
          data,
          Path.of(JsonFields.text(JsonFields.map(fields.get("metadata")).get("resolved_path"))));
    }
  }

  /** Checks a flow that is about to run, if it is what some file holds. */
  public void checkLoaded(@Nullable Object flow) throws ComponentError {
    Path file = flow == null || unchecked.isEmpty() ? null : unchecked.get(flow);
    if (file != null) {
      try {
        run.load(file);
        unchecked.remove(flow);
      } catch (Refusal e) {
        throw new ComponentError(ErrorCode.INVALID_INPUT, e.place() + ": " + e.message());
      }
    }
  }
}
