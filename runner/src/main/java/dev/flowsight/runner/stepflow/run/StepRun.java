package dev.flowsight.runner.stepflow.run;

import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.plugins.PluginRouter;
import dev.flowsight.runner.stepflow.hosts.plugins.RetryBackoff;
import dev.flowsight.runner.stepflow.plan.EnforcedSchema;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.Skip;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.values.JsonFields;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The work of one step whose input is known: route it, call it, and apply its error policy. */
final class StepRun {
  private final StepflowSession session;
  private final RunnableFlow flow;
  private final Grammar grammar;
  private final String id;
  private final String path;
  private final @Nullable Object input;
  private final ErrorPolicy policy;
  private final FlowEnding fallback;
  private boolean remote;
  private boolean routed;
  private int transportRetries;
  private int componentRetries;

  StepRun(
      StepflowSession session,
      RunnableFlow flow,
      String id,
      String path,
      @Nullable Object input,
      ErrorPolicy policy,
      FlowEnding fallback) {
    this.session = session;
    this.flow = flow;
    this.grammar = flow.grammar();
    this.id = id;
    this.path = path;
    this.input = input;
    this.policy = policy;
    this.fallback = fallback;
  }

  @Nullable Object run(RunScope scope) throws Exception {
    StepflowStep step = Objects.requireNonNull(flow.steps().get(id));
    routed = true;
    try {
      Object given =
          EnforcedSchema.of(step.inputSchema(), grammar)
              .enforce("input of " + Spelling.quote(id), input);
      Optional<FlowSchema> promised =
          step.outputSchema()
              .or(
                  () ->
                      grammar.documented()
                          ? flow.workflow().stepResultsSchema().flatMap(all -> all.property(id))
                          : Optional.empty());
      return EnforcedSchema.of(promised, grammar)
          .enforce("output of " + Spelling.quote(id), call(scope, given));
    } catch (FlowFailure failure) {
      if (!routed || (failure.endsRun() && !policy.catchesAll())) {
        throw failure;
      }
      return handled(scope, failure);
    }
  }

  private @Nullable Object handled(RunScope scope, FlowFailure failure) {
    if (policy.action() == ErrorPolicy.Action.SKIP) {
      throw new Skip("it failed: " + failure.message());
    } else if (policy.action() != ErrorPolicy.Action.USE_DEFAULT) {
      throw failure;
    } else if (fallback.failure() != null) {
      throw fallback.failure();
    } else if (!fallback.succeeded()) {
      throw new Skip("its default reads something that was skipped");
    }
    scope.note("it failed, so its default is used: " + failure.message());
    scope.report("defaulted", true);
    return fallback.value();
  }

  private @Nullable Object call(RunScope scope, @Nullable Object given) throws Exception {
    List<Object> fingerprint = Arrays.asList(path, given);
    Mock mock = scope.mock();
    try {
      if (scope.mocking() && (mock != Mock.NONE || !session.plugins().isLocal(path, given))) {
        return scope.once(Arrays.asList(fingerprint, mock.fields()), same -> mocked(same, mock));
      }
      routed = false;
      PluginRouter.Target target = session.plugins().route(path, given);
      routed = true;
      remote = target.builtin() == Builtin.OPENAI || target.remote();
      Builtin builtin = target.builtin();
      if (builtin == Builtin.LOAD_FILE && loadsSampledPath(given)) {
        return scope.once(fingerprint, same -> mocked(same, mock));
      } else if (builtin != null) {
        return builtIn(scope, new BuiltinRun(session, flow, builtin, given), fingerprint);
      }
      return scope.once(fingerprint, same -> hosted(same, target, given));
    } catch (ComponentError e) {
      ErrorCode code =
          !routed ? ErrorCode.ORCHESTRATOR_ERROR : remote ? e.code() : ErrorCode.UNREACHABLE;
      // A worker that cannot start or that died is no fault of the route.
      routed |= e.code() != ErrorCode.COMPONENT_NOT_FOUND;
      if (routed && code == ErrorCode.ORCHESTRATOR_ERROR) {
        remote = true;
        code = e.code();
      }
      throw FlowFailure.fault(
          grammar,
          code,
          routed ? "step \"" + id + "\" failed" : "error routing component",
          e.reason());
    }
  }

  private boolean loadsSampledPath(@Nullable Object given) {
    return JsonFields.map(given).get("path") instanceof String file
        && session.run().missingInput().namesNoFile(file, session.plugins().folder());
  }

  private @Nullable Object builtIn(RunScope scope, BuiltinRun call, Object fingerprint)
      throws Exception {
    if (call.runsFlows()) {
      // A nested flow's own steps are recalled one by one, so that its failed ones run again.
      return call.run(scope);
    } else if (call.builtin() == Builtin.PUT_BLOB) {
      // The stored copy cannot be opened once a secret in it has changed, so it is put again.
      Object put = call.run(scope);
      return scope.once(fingerprint, same -> put);
    }
    Object result = scope.once(fingerprint, call::run);
    if (call.builtin() == Builtin.LOAD_FILE) {
      session.files().loaded(result);
    }
    return result;
  }

  private @Nullable Object hosted(
      RunScope scope, PluginRouter.Target target, @Nullable Object given) throws Exception {
    String flowId = target.remote() ? session.idOf(flow) : "";
    var call =
        new ComponentHost.Call(
            target.component(), given, scope.attempt(), session.run().id(), flowId, id);
    FlowResult result =
        session.calling(scope, () -> session.plugins().host(target.plugin()).execute(call));
    if (result instanceof FlowResult.Failed failed) {
      throw FlowFailure.of(failed);
    } else if (result instanceof FlowResult.Skipped skipped) {
      throw new Skip(Objects.requireNonNullElse(skipped.reason(), "its component says so"));
    }
    return ((FlowResult.Success) result).value();
  }

  private @Nullable Object mocked(RunScope scope, Mock mock) {
    if (mock.error().isPresent()) {
      scope.sleep(mock.delay());
      throw FlowFailure.of(grammar, ErrorCode.COMPONENT_FAILED, mock.error().get());
    }
    return scope.play(mock, MockResultShape.of(flow, id, path));
  }

  /** Only since 0.9. A built-in's or a mock's fault would only come again, so it is not retried. */
  Optional<Duration> pause(int attempt, RunFailure thrown) {
    if (!grammar.isNew() || !(thrown instanceof FlowFailure failure)) {
      return Optional.empty();
    }
    RetryBackoff backoff = session.plugins().backoff();
    boolean again =
        switch (ErrorCode.named(failure.result().code())) {
          case UNREACHABLE, TIMEOUT -> remote && transportRetries++ < backoff.transportRetries();
          case COMPONENT_FAILED, RESOURCE_UNAVAILABLE ->
              policy.action() == ErrorPolicy.Action.RETRY
                  && componentRetries++ < policy.maxRetries();
          default -> false;
        };
    return again
        ? Optional.of(session.run().mocking() ? Duration.ZERO : backoff.before(attempt))
        : Optional.empty();
  }
}
