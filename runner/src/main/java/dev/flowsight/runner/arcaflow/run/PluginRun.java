package dev.flowsight.runner.arcaflow.run;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.arcaflow.hosts.MockPlugin;
import dev.flowsight.runner.arcaflow.hosts.PluginDeployment;
import dev.flowsight.runner.arcaflow.hosts.atp.AtpClient;
import dev.flowsight.runner.arcaflow.plan.Plan;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.SharedServices;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.steps.Times;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.DeployerConfig;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lifecycle of a plugin step. Only {@link #work} and what it calls run on another thread. */
final class PluginRun extends StepRun {
  private static final long DEFAULT_CLOSURE_MILLIS = 5000;
  private static final Type MILLISECONDS = new Type.Int(0L, null, null);

  /** Carries an output past the journal, so that a resumed run does the step again. */
  private static final class NotKept extends RunFailure {
    private final transient Map<String, Object> output;

    NotKept(Map<String, Object> output) {
      super("");
      this.output = output;
    }
  }

  private final Plan.Plugin plugin;
  private final CompletableFuture<Boolean> stop = new CompletableFuture<>();
  private volatile boolean stoppedByFailure;
  private volatile @Nullable PluginDeployment deployment;
  private volatile @Nullable Map<?, ?> output;
  private @Nullable Object ownDeployer;
  private @Nullable MockPlugin mock;
  private Duration closure = Duration.ofMillis(DEFAULT_CLOSURE_MILLIS);

  PluginRun(WorkflowRun workflow, Plan.Plugin plugin) {
    super(workflow, plugin);
    this.plugin = plugin;
  }

  @Override
  void received(String stage, Map<StageInput, Object> keys) {
    if (stage.equals("deploy")) {
      deploy(keys);
    } else if (stage.equals("starting")) {
      keys.putIfAbsent(StageInput.INPUT, Map.of());
      converted(keys, StageInput.INPUT, plugin.schema().input());
      converted(keys, StageInput.CLOSURE_WAIT_TIMEOUT, MILLISECONDS)
          .ifPresent(millis -> closure = Duration.ofMillis((Long) millis));
    } else if (!keys.getOrDefault(StageInput.STOP_IF, false).equals(false)) {
      stoppedByFailure = stopIfSteps().anyMatch(StepRun::hasFailed);
      stop.complete(true);
      closeEarly(true, "its stop_if was met");
    }
  }

  private void deploy(Map<StageInput, Object> keys) {
    if (workflow.scope.mocking()) {
      MockPlugin stand = new MockPlugin(plugin, workflow.scope.mock(step.id()));
      mock = stand;
      stand.deployFailure().ifPresentOrElse(this::deployFailed, this::deployed);
      return;
    }
    ownDeployer =
        converted(keys, StageInput.DEPLOY, DeployerKeys.of(step.deploymentType())).orElse(null);
    if (workflow.scope.mayRecall(step.id())) {
      // Most likely the plugin is not needed at all.
      deployed();
    } else {
      workflow.schedule.after(
          deployment().ready(),
          failure ->
              workflow.dispatch(() -> failure.ifPresentOrElse(this::deployFailed, this::deployed)));
    }
  }

  private PluginDeployment deployment() {
    PluginDeployment made = deployment;
    if (made == null) {
      Path folder = requireNonNull(workflow.source.file().getParent());
      made =
          workflow
              .shared
              .plugins()
              .deploy(
                  step.deploymentType(),
                  plugin.src(),
                  ownDeployer == null ? null : new DeployerConfig(ownDeployer),
                  folder);
      deployment = made;
    }
    return made;
  }

  private void deployFailed(RunFailure why) {
    if (!isOver() && !workflow.scope.isCancelled()) {
      RunFailure failure = cause("cannot deploy " + plugin.src() + ": " + why.message());
      fail(failure);
      giveResult("deploy_failed", "error", Map.of("error", why.message()));
      end(failure, "enabling", "disabled", "starting", "outputs", "closed");
    }
  }

  @Override
  void start(Map<StageInput, Object> keys) {
    // A server or monitor must run again when the step that it runs beside is edited.
    List<Node> stoppers = stopIfSteps().map(other -> other.step.node()).toList();
    Object fingerprint =
        Arrays.asList(
            plugin.src(),
            plugin.name(),
            ownDeployer,
            keys.get(StageInput.INPUT),
            keys.get(StageInput.WAIT_FOR),
            stoppers);
    StepSpec policy = spec().onCancel(StepSpec.OnCancel.ASK).grace(closure.plusSeconds(3));
    workflow.schedule.start(policy, scope -> work(scope, fingerprint, keys.get(StageInput.INPUT)));
  }

  private Stream<StepRun> stopIfSteps() {
    return Stream.ofNullable(step.values().get(StageInput.STOP_IF))
        .flatMap(PluginRun::needs)
        .map(need -> workflow.step(need.step()));
  }

  private static Stream<ResultDependency> needs(TaggedValue value) {
    return value instanceof TaggedValue.Expr expr
        ? expr.dependencies().stream()
        : value.children().stream().flatMap(PluginRun::needs);
  }

  private @Nullable Object work(RunScope scope, Object fingerprint, @Nullable Object input)
      throws Exception {
    scope.emit(Event.STEP_INPUT, Json.object("plugin", plugin.src(), "input", input));
    scope.onCancel(() -> stop.complete(true));
    MockPlugin stand = mock;
    Map<?, ?> given;
    try {
      given =
          (Map<?, ?>)
              requireNonNull(
                  scope.once(
                      Arrays.asList(fingerprint, stand == null ? null : stand.fields()),
                      same ->
                          journalEntry(
                              scope,
                              stand == null
                                  ? callPlugin(scope, input)
                                  : stand.play(scope, stop, this::started))));
    } catch (NotKept e) {
      given = e.output;
    }
    output = given;
    String id = String.valueOf(given.get("id"));
    scope.report("outputId", id);
    if (isError(id)) {
      Object shown = workflow.shared.run().secrets().maskValue(given.get("data"));
      String text = Json.compact(shown);
      throw new RunFailure(
              "the plugin gave its error output: "
                  + (text.length() > 500 ? text.substring(0, 497) + "..." : text))
          .withData(given.get("data"));
    }
    return given.get("data");
  }

  private Object journalEntry(RunScope scope, AtpClient.Output given) {
    Map<String, Object> value = Json.object("id", given.id(), "data", given.data());
    boolean cutShort = mock == null && plugin.schema().cancellable() && scope.isCancelled();
    if (isError(given.id()) || stoppedByFailure || cutShort) {
      throw new NotKept(value);
    }
    return value;
  }

  /** Python plugins never mark an output as an error, so only the name tells. */
  private static boolean isError(String outputId) {
    return outputId.equals("error");
  }

  private AtpClient.Output callPlugin(RunScope scope, @Nullable Object input) throws Exception {
    PluginDeployment plugged = deployment();
    plugged.greet(scope);
    AtpClient talk = plugged.client();
    boolean cancellable = plugin.schema().cancellable();
    Duration wait = cancellable ? closure : Duration.ZERO;
    String reason =
        "the plugin gave no output within " + Times.text(wait) + " of being told to stop";
    stop.thenRun(() -> plugged.killAfter(wait, reason));
    talk.start(step.id(), plugin.name(), input);
    started();
    if (cancellable) {
      stop.thenRun(() -> SharedServices.after(Duration.ZERO, talk::cancel));
    }
    AtpClient.Output given = plugged.withKillReason(() -> talk.output(scope::warn));
    if (plugin.output(given.id()).isEmpty()) {
      throw talk.fault(
          "the plugin gave the output "
              + Spelling.quote(given.id())
              + ", which its schema lacks; try flowsight schema fetch");
    }
    plugged.retire();
    if (!given.debugLogs().isBlank()) {
      workflow.shared.log().write(scope, "debug", given.debugLogs().strip());
    }
    return given;
  }

  private void started() {
    workflow.post(this::giveStarted);
  }

  private void giveStarted() {
    if (!data.containsKey("starting") && !isOver()) {
      giveResult("starting", "started", Map.of());
    }
  }

  /** As in the engine, a step that ends with an output leaves its crashed and closed unsettled. */
  @Override
  void finished(StepResult result) {
    Map<?, ?> given = output;
    RunFailure failure = result.failure() == null ? cause(result.reason()) : result.failure();
    if (failure instanceof Refusal) {
      workflow.end(failure);
    } else if (given == null) {
      giveResult("crashed", "error", Map.of("output", failure.message()));
      end(failure, "starting", "outputs", "closed");
    } else {
      String id = String.valueOf(given.get("id"));
      giveStarted();
      giveResult("outputs", id, given.get("data"));
      end(hasFailed() ? failure : cause("it gave the output " + Spelling.quote(id)), "outputs");
    }
  }

  @Override
  void release() {
    PluginDeployment made = deployment;
    if (made != null) {
      made.remove();
    }
  }

  @Override
  String disabledMessage() {
    return "Step " + step.id() + "/" + plugin.name() + " disabled";
  }

  @Override
  Map<String, Object> closedInfo(boolean byStopIf) {
    return Json.object("cancelled", byStopIf, "close_requested", !byStopIf);
  }
}
