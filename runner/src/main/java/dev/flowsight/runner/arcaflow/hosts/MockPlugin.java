package dev.flowsight.runner.arcaflow.hosts;

import dev.flowsight.runner.arcaflow.hosts.atp.AtpClient;
import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.mocks.ReadShape;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowMockKeys;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.values.Coercion;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Stands in for a plugin: the mock file's entry, held to the plugin's schema, or a sample. */
public record MockPlugin(Plan.Plugin plugin, Mock mock) {

  public Map<String, Object> fields() {
    return mock.fields();
  }

  public Optional<RunFailure> deployFailure() {
    return mock.text(ArcaflowMockKeys.DEPLOY_ERROR.name()).map(RunFailure::new);
  }

  /** {@code stop} cuts the delay short, as the cancel signal would. */
  public AtpClient.Output play(RunScope scope, CompletableFuture<Boolean> stop, Runnable started) {
    started.run();
    if (!mock.delay().isZero()) {
      stop.copy().completeOnTimeout(true, mock.delay().toMillis(), TimeUnit.MILLISECONDS).join();
      scope.check();
    }
    if (mock.error().isPresent()) {
      throw new RunFailure(mock.error().get());
    }
    Map<String, Field> read = Types.fields(plugin.read());
    List<String> ids =
        plugin.known()
            ? plugin.schema().outputs().stream().map(Field::name).toList()
            : List.copyOf(read.keySet());
    String id =
        mock.text(ArcaflowMockKeys.OUTPUT_ID.name())
            .orElse(ArcaflowMockKeys.usualOutput(ids, plugin.known()));
    if (plugin.known() && !ids.contains(id)) {
      throw Refusal.unknown("the plugin has no output", id, ids).at(mock.place());
    }
    Type type = plugin.output(id).orElse(StepType.SOME_OBJECT);
    Field asked = read.get(id);
    Object value =
        mock.output(
            asked == null || (plugin.known() && mock.hasOutput())
                ? type
                : ReadShape.narrow(type, asked.type()));
    try {
      boolean chosen = plugin.known() && mock.hasOutput();
      return new AtpClient.Output(
          id, chosen ? Coercion.convert(value == null ? Map.of() : value, type) : value, "");
    } catch (Rejection e) {
      throw new Refusal("the mock does not fit the plugin's output: " + e.describe())
          .at(mock.place());
    }
  }
}
