package dev.flowsight.runner.stepflow;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.stepflow.values.CompactJson;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.steps.Cancelled;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.schemas.SchemaValidator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Runs StepFlow flows of every generation. */
public final class StepflowRuntime implements DialectRuntime {
  @Override
  public String dialect() {
    return "stepflow";
  }

  @Override
  public List<Flag> flags() {
    return Options.FLAGS;
  }

  /** The checker knows only the config beside the flow. */
  @Override
  public boolean startsDespite(RunOptions options, Finding error) {
    return error.is(Code.UNROUTED_COMPONENT)
        && (options.config().isPresent() || options.isMocked());
  }

  /** A nested flow is routed by the run's config, not by one that stands beside its own file. */
  @Override
  public boolean includesDespite(Finding error) {
    return error.is(Code.UNROUTED_COMPONENT);
  }

  @Override
  public List<TestCase> cases(Analysis analysis, Location file) {
    return EmbeddedCases.of(analysis, file);
  }

  @Override
  public Outcome run(Run run) throws Exception {
    Options options = new Options(run, Flow.of(run, run.analysis()));
    Map<String, Object> variables = options.variables();
    Flow flow = options.flow();
    Optional<List<Object>> batch = options.batch();
    Object input = batch.isPresent() ? null : options.input();
    Session session = new Session(run, flow, options.environment());
    session.files.checkImports(run.analysis());
    List<SchemaValidator.Violation> faults =
        batch.isPresent() ? List.of() : flow.inputContract().violations(input);
    if (!faults.isEmpty()) {
      FlowResult refused = Contract.failure("input", faults).result();
      RunFailure refusal =
          run.badInput(faults.get(0).path(), faults.get(0).message() + " (" + Contract.CODE + ")");
      return Outcome.failed(refusal, null, line(refused))
          .withFields(Map.of("outcome", refused.toJson()));
    }
    session.begin();
    try {
      return (Outcome)
          Objects.requireNonNull(
              run.scope()
                  .within(
                      session.limits.time(),
                      scope ->
                          batch.isPresent()
                              ? outcome(
                                  session.each(
                                      flow, scope, batch.get(), variables, FlowRun.AT_ONCE))
                              : outcome(
                                  new FlowRun(session, flow, scope, input, variables).run())));
    } catch (Cancelled late) {
      run.scope().check();
      String message = "the run " + late.message() + ", its max_execution_time";
      return outcome(Ending.of(StepFailure.of(flow.grammar(), ErrorCode.TIMEOUT, message)));
    }
  }

  private static Outcome outcome(Ending ending) {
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

  private static Outcome outcome(List<Ending> endings) {
    List<Object> output = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    RunFailure first = null;
    for (Ending ending : endings) {
      output.add(ending.result().toJson());
      text.append(line(ending.result()));
      first = first != null ? first : ending.failure();
    }
    return first == null
        ? Outcome.completed(output, text.toString())
        : Outcome.failed(first, output, text.toString());
  }

  private static String line(FlowResult result) {
    return CompactJson.write(result.toJson()) + "\n";
  }

  @Override
  public Outcome fetchSchemas(Run run) throws Exception {
    Session session = new Session(run, Flow.of(run, run.analysis()), null);
    return new SchemaFetch(run, session.plugins).fetch();
  }
}
