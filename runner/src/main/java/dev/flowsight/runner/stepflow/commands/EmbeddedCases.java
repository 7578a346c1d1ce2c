package dev.flowsight.runner.stepflow.commands;

import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.cases.Differences;
import dev.flowsight.runner.stepflow.plan.EnforcedSchema;
import dev.flowsight.runner.stepflow.plan.RunningCase;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.Status;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.syntax.CaseSettings;
import dev.flowsight.typecheck.stepflow.syntax.EmbeddedCase;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.TestSection;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.Durations;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The cases under a flow's own {@code test} key, compared as upstream's test command does. */
public final class EmbeddedCases {
  private static final String NO_RUN_ID = "00000000-0000-0000-0000-000000000000";

  private EmbeddedCases() {}

  public static List<TestCase> of(Analysis analysis, Location file) {
    Workflow flow =
        Workflow.of(analysis)
            .orElse(new Workflow(analysis.document().root(), new Grammar(Generation.NEW, false)));
    TestSection section = flow.test().orElse(null);
    if (section == null) {
      return List.of();
    }
    // Cases that cannot be read must not pass for none.
    for (Finding error : section.cases().isEmpty() ? analysis.errors() : List.<Finding>of()) {
      if (section.entry().span().contains(error.span())) {
        throw new Refusal(error.message()).at(file.at(error.span()));
      }
    }
    List<TestCase> cases = new ArrayList<>();
    for (EmbeddedCase item : section.cases()) {
      cases.add(
          new TestCase(
              item.name(),
              analysis.file(),
              file.at(item.label().span()),
              request -> prepare(request, section, item),
              result -> faults(item, result, flow.grammar())));
    }
    return cases;
  }

  private static void prepare(RunRequest request, TestSection section, EmbeddedCase item) {
    request.attach(RunningCase.class, new RunningCase(section, item));
    item.input().ifPresent(input -> request.inputValue(SerdeYaml.of(input)));
    if (item.grammar().documented()) {
      CaseSettings own = item.settings();
      CaseSettings shared = section.defaults();
      own.timeout()
          .or(shared::timeout)
          .map(Scalar::text)
          .flatMap(Durations::parseLimit)
          .ifPresent(request::timeout);
      own.logLevel()
          .or(shared::logLevel)
          .ifPresent(level -> request.verbose(level.equals("debug") || level.equals("trace")));
    }
  }

  private static List<String> faults(EmbeddedCase item, RunResult result, Grammar grammar) {
    Object outcome = result.outcome().fields().get("outcome");
    if (outcome == null && result.status() == Status.FAILED) {
      return List.of(TestCase.whyNotRun(result));
    }
    Object actual =
        comparable(
            outcome != null ? outcome : new FlowResult.Success(result.output()).toJson(), true);
    Map<String, Object> expected =
        JsonFields.map(comparable(item.output().map(SerdeYaml::of).orElse(null), true));
    if (expected.isEmpty()) {
      return List.of(
          "the case has no \"output\" to compare with; the flow gave " + SerdeJson.write(actual));
    }
    // The docs' messages for a validation error are examples, which no implementation ever gave.
    Map<String, Object> error = JsonFields.map(expected.get("error"));
    boolean invalid = EnforcedSchema.CODE.equals(error.get("code"));
    if (invalid) {
      error.remove("message");
    }
    if (grammar.generation() != Generation.MID) {
      expected.remove("reason");
    }
    boolean partial = grammar.isNew() || (grammar.documented() && !error.isEmpty());
    boolean sameOutcome =
        Objects.equals(expected.get("outcome"), JsonFields.map(actual).get("outcome"));
    List<String> faults =
        new ArrayList<>(
            sameOutcome
                ? Differences.between(expected, actual, partial, "")
                : Differences.between(
                    expected.get("outcome"),
                    JsonFields.map(actual).get("outcome"),
                    false,
                    "outcome"));
    if (!faults.isEmpty() && !result.error().isEmpty()) {
      faults.add(TestCase.whyNotRun(result));
    }
    return faults;
  }

  /** Without run ids, and without an error's stack, which lists one engine's internals. */
  private static @Nullable Object comparable(@Nullable Object value, boolean top) {
    if (value instanceof List<?> items) {
      return items.stream().map(item -> comparable(item, false)).toList();
    }
    if (!(value instanceof Map)) {
      return value;
    }
    Map<String, Object> copy = new LinkedHashMap<>();
    JsonFields.map(value)
        .forEach(
            (key, inner) ->
                copy.put(
                    key,
                    key.equals("run_id") && inner instanceof String
                        ? NO_RUN_ID
                        : comparable(inner, false)));
    if ("failed".equals(copy.get("outcome")) && copy.get("error") instanceof Map) {
      Map<String, Object> error = JsonFields.map(copy.get("error"));
      if (error.get("data") == null || JsonFields.map(error.get("data")).containsKey("stack")) {
        error.remove("data");
      }
    }
    if (top && copy.get("reason") == null) {
      copy.remove("reason");
    }
    return copy;
  }
}
