package dev.flowsight.runner.arcaflow;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.arcaflow.atp.Conversation;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.SharedServices;
import dev.flowsight.runner.scheduler.StepSpec;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.runner.steps.Times;
import dev.flowsight.typecheck.arcaflow.schema.Deployers;
import dev.flowsight.typecheck.arcaflow.workflow.Dependency;
import dev.flowsight.typecheck.arcaflow.workflow.Value;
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
  private volatile @Nullable Deployment deployment;
  private volatile @Nullable Map<?, ?> output;
  private @Nullable Object ownDeployer;
  private @Nullable MockPlugin mock;
  private Duration closure = Duration.ofMillis(DEFAULT_CLOSURE_MILLIS);

  PluginRun(WorkflowRun flow, Plan.Plugin plugin) {
    super(flow, plugin);
    this.plugin = plugin;
  }

  @Override
  void received(String stage, Map<String, Object> keys) {
    if (stage.equals("deploy")) {
      deploy(keys);
    } else if (stage.equals("starting")) {
      keys.putIfAbsent("input", Map.of());
      converted(keys, "input", plugin.schema().input());
      converted(keys, "closure_wait_timeout", MILLISECONDS)
          .ifPresent(millis -> closure = Duration.ofMillis((Long) millis));
    } else if (!keys.getOrDefault("stop_if", false).equals(false)) {
      stoppedByFailure = stoppers().anyMatch(StepRun::hasFailed);
      stop.complete(true);
      closeEarly(true, "its stop_if was met");
    }
  }

  private void deploy(Map<String, Object> keys) {
    if (flow.scope.mocking()) {
      MockPlugin stand = new MockPlugin(plugin, flow.scope.mock(step.id()));
      mock = stand;
      stand.deployFailure().ifPresentOrElse(this::deployFailed, this::deployed);
      return;
    }
    ownDeployer =
        converted(keys, "deploy", Deployers.of(step.plugin("deployment_type"))).orElse(null);
    if (flow.scope.mayRecall(step.id())) {
      // Most likely the plugin is not needed at all.
      deployed();
    } else {
      flow.schedule.after(
          deployment().ready(),
          failure ->
              flow.dispatch(() -> failure.ifPresentOrElse(this::deployFailed, this::deployed)));
    }
  }

  private Deployment deployment() {
    Deployment made = deployment;
    if (made == null) {
      Path folder = requireNonNull(flow.source.file().getParent());
      made =
          flow.shared
              .plugins()
              .deploy(step.plugin("deployment_type"), plugin.src(), ownDeployer, folder);
      deployment = made;
    }
    return made;
  }

  private void deployFailed(RunFailure why) {
    if (!isOver() && !flow.scope.isCancelled()) {
      RunFailure failure = cause("cannot deploy " + plugin.src() + ": " + why.message());
      fail(failure);
      give("deploy_failed", "error", Map.of("error", why.message()));
      over(failure, "enabling", "disabled", "starting", "outputs", "closed");
    }
  }

  @Override
  void start(Map<String, Object> keys) {
    // A server or monitor must run again when the step that it runs beside is edited.
    List<Node> stoppers = stoppers().map(other -> other.step.node()).toList();
    Object fingerprint =
        Arrays.asList(
            plugin.src(),
            plugin.name(),
            ownDeployer,
            keys.get("input"),
            keys.get("wait_for"),
            stoppers);
    StepSpec policy = policy().onCancel(StepSpec.OnCancel.ASK).grace(closure.plusSeconds(3));
    flow.schedule.start(policy, scope -> work(scope, fingerprint, keys.get("input")));
  }

  private Stream<StepRun> stoppers() {
    return Stream.ofNullable(step.values().get("stop_if"))
        .flatMap(PluginRun::needs)
        .map(need -> flow.step(need.step()));
  }

  private static Stream<Dependency> needs(Value value) {
    return value instanceof Value.Expr expr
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
                          kept(
                              scope,
                              stand == null
                                  ? converse(scope, input)
                                  : stand.play(scope, stop, this::started))));
    } catch (NotKept e) {
      given = e.output;
    }
    output = given;
    String id = String.valueOf(given.get("id"));
    scope.report("outputId", id);
    if (isError(id)) {
      Object shown = flow.shared.run().secrets().maskValue(given.get("data"));
      String text = Json.compact(shown);
      throw new RunFailure(
              "the plugin gave its error output: "
                  + (text.length() > 500 ? text.substring(0, 497) + "..." : text))
          .withData(given.get("data"));
    }
    return given.get("data");
  }

  private Object kept(RunScope scope, Conversation.Output given) {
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

  private Conversation.Output converse(RunScope scope, @Nullable Object input) throws Exception {
    Deployment plugged = deployment();
    plugged.greet(scope);
    Conversation talk = plugged.conversation();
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
    Conversation.Output given = plugged.explained(() -> talk.output(scope::warn));
    if (plugin.output(given.id()).isEmpty()) {
      throw talk.fault(
          "the plugin gave the output "
              + Spelling.quote(given.id())
              + ", which its schema lacks; try flowsight schema fetch");
    }
    plugged.retire();
    if (!given.debugLogs().isBlank()) {
      flow.shared.plugins().config.log(scope, "debug", given.debugLogs().strip());
    }
    return given;
  }

  private void started() {
    flow.post(this::giveStarted);
  }

  private void giveStarted() {
    if (!data.containsKey("starting") && !isOver()) {
      give("starting", "started", Map.of());
    }
  }

  /** As in the engine, a step that ends with an output leaves its crashed and closed unsettled. */
  @Override
  void finished(StepResult result) {
    Map<?, ?> given = output;
    RunFailure failure = result.failure() == null ? cause(result.reason()) : result.failure();
    if (failure instanceof Refusal) {
      flow.end(failure);
    } else if (given == null) {
      give("crashed", "error", Map.of("output", failure.message()));
      over(failure, "starting", "outputs", "closed");
    } else {
      String id = String.valueOf(given.get("id"));
      giveStarted();
      give("outputs", id, given.get("data"));
      over(hasFailed() ? failure : cause("it gave the output " + Spelling.quote(id)), "outputs");
    }
  }

  @Override
  void release() {
    Deployment made = deployment;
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
