package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.WholeNumbers;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The checked flow with its overrides, and all that it is to run on.
 *
 * @param batch the inputs, if it runs once for each of several
 * @param input the one input, if there is no batch
 * @param environment the current one of the published docs' environments
 */
public record Plan(
    RunnableFlow flow,
    Map<String, Object> variables,
    Optional<List<Object>> batch,
    @Nullable Object input,
    @Nullable String environment) {
  public static Plan of(Run run) throws IOException, InterruptedException {
    StepflowOptions flags = StepflowOptions.of(run.options().flags());
    RunnableFlow written = RunnableFlow.of(run, run.analysis());
    Map<String, Object> variables = new VariableChoice(run, flags, written.workflow()).variables();
    RunnableFlow flow = overridden(run, flags, written);
    FlowInputChoice inputs = new FlowInputChoice(run, flags, written);
    Optional<List<Object>> batch = inputs.batch();
    Object input = batch.isPresent() ? null : inputs.single();
    Plan plan =
        new Plan(flow, variables, batch, input, environment(run, flags, written.workflow()));
    // Upstream's test command runs a case without the server.
    boolean isCase = run.options().attached(RunningCase.class).isPresent();
    return flow.grammar().isNew() && !isCase ? plan.asReceivedByServer() : plan;
  }

  private Plan asReceivedByServer() {
    return new Plan(
        flow,
        JsonFields.map(WholeNumbers.restored(variables)),
        batch.map(inputs -> JsonFields.list(WholeNumbers.restored(inputs))),
        WholeNumbers.restored(input),
        environment);
  }

  private static RunnableFlow overridden(Run run, StepflowOptions flags, RunnableFlow written) {
    Map<String, Object> overrides =
        flags.overrides().isGiven()
            ? flags.overrides().read(run.options())
            : JsonFields.map(run.kept("overrides"));
    run.secrets().addNamed("overrides", overrides);
    run.keep("overrides", overrides);
    try {
      return written.patched(overrides);
    } catch (ComponentError e) {
      throw new Refusal(e.reason());
    }
  }

  /** The name of the current environment, if the flow has any that may be chosen. */
  private static @Nullable String environment(Run run, StepflowOptions flags, Workflow flow) {
    String name =
        flags.environment().orElse(run.kept("environment") instanceof String kept ? kept : null);
    List<String> names = flow.environments().stream().map(Entry::name).toList();
    if (name != null && !flow.grammar().documented()) {
      throw new Refusal("--environment needs --as-documented, since upstream has no environments");
    }
    if (name != null && !names.contains(name)) {
      throw Refusal.unknown("no environment is named", name, names);
    }
    if (name == null) {
      name = names.size() == 1 ? names.get(0) : names.contains("default") ? "default" : null;
    }
    if (name == null
        && flow.references().stream()
            .anyMatch(
                ref ->
                    ref.source() == FlowReference.Source.ENVIRONMENT
                        && ref.name().equals("current"))) {
      throw new Refusal("choose " + Spelling.list(names, "or") + " with --environment");
    }
    if (name != null) {
      run.keep("environment", name);
    }
    return name;
  }
}
