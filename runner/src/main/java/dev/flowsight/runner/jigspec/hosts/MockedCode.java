package dev.flowsight.runner.jigspec.hosts;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.jigspec.values.StepProducts;
import dev.flowsight.runner.jigspec.values.TemplateValues;
import dev.flowsight.runner.mocks.Mock;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Code steps in a mock run. Code that only computes runs, confined. A fault that the mocks may have
 * caused gives placeholders and a warning; any other fails the step.
 */
final class MockedCode {
  private final Run run;
  private final NodeHarness harness;

  /** The first segments of templates whose values are not those of a real run. */
  private final Set<String> madeUp = ConcurrentHashMap.newKeySet();

  /** What the installed Node.js says of itself; empty if there is none. */
  private volatile Map<String, @Nullable Object> node = Map.of();

  MockedCode(Run run, NodeHarness harness) {
    this.run = run;
    this.harness = harness;
    madeUp.addAll(List.of(TemplateNamespace.ENV.word(), TemplateNamespace.SECRETS.word()));
    if (run.missingInput().wasSampled()) {
      madeUp.add(TemplateNamespace.INPUT.word());
    }
  }

  /** Compiles every step's code and runs none, so that no gate and no mock hides a syntax error. */
  Map<String, RunFailure> syntaxErrors(RunScope scope, Map<String, Scalar> sources)
      throws IOException, InterruptedException {
    Map<String, RunFailure> errors = new LinkedHashMap<>();
    if (sources.isEmpty()) {
      return errors;
    }
    if (!CodeAction.hasNode(run)) {
      scope.warn("there is no \"node\" on PATH, so the syntax of the code steps is not checked");
      return errors;
    }
    List<String> names = List.copyOf(sources.keySet());
    List<Scalar> codes = List.copyOf(sources.values());
    // A version manager's "node" needs the environment to find the real program.
    ProcessBuilder survey = harness.unconfined();
    survey.environment().remove("NODE_OPTIONS");
    var job = Json.object("sources", codes.stream().map(Scalar::text).toList());
    node = harness.perform(scope, survey, NodeHarness.Mode.SURVEY, job);
    if (node.get("faults") instanceof List<?> faults) {
      for (int i = 0; i < names.size(); i++) {
        String name = names.get(i);
        harness.failure(faults.get(i), codes.get(i)).ifPresent(error -> errors.put(name, error));
      }
    }
    return errors;
  }

  /** Notes whether a model's or a person's answer was chosen in the mock file, or is a sample. */
  void noteAnswer(RunScope step) {
    if (Stream.of("output", "result", "answer", "timeout").noneMatch(step.mock()::has)) {
      madeUp.add(step.stepId());
    }
  }

  StepProducts run(
      RunScope scope, JigSpecStep step, CodeAction.CodeCall code, TemplateValues templates)
      throws IOException, InterruptedException {
    Mock mock = scope.mock();
    Object chosen = scope.play(mock, Type.UNKNOWN);
    if (mock.hasOutput()) {
      if (!(chosen instanceof Map<?, ?> fields)) {
        throw new RunFailure("a code step's mock output is a mapping").at(mock.place());
      }
      Map<String, @Nullable Object> given = mocks(code.outputs());
      if (!fields.keySet().containsAll(code.outputs())) {
        madeUp.add(scope.stepId());
      }
      given.putAll(Json.members(fields));
      return code.produced(given);
    }
    if (!(node.get("permissionFlag") instanceof String flag)) {
      return placeholders(
          scope,
          code,
          node.isEmpty()
              ? "Node.js is not installed"
              : "Node.js " + node.get("version") + " cannot confine it; version 20 and later can");
    }
    var job = Json.object("source", code.source().text(), "input", code.input());
    job.put("secrets", mocks(List.copyOf(templates.secrets().keySet())));
    job.put(
        "madeUp",
        step.inputEntries().stream()
            .filter(entry -> isMadeUp(entry.value()))
            .map(Entry::name)
            .toList());
    ProcessBuilder confined = harness.confined(String.valueOf(node.get("program")), flag);
    return judge(scope, code, harness.perform(scope, confined, NodeHarness.Mode.MOCK, job));
  }

  private StepProducts judge(
      RunScope scope, CodeAction.CodeCall code, Map<String, @Nullable Object> outcome) {
    String lacked =
        outcome.get("lacked") instanceof List<?> names
            ? names.stream().map(String::valueOf).collect(Collectors.joining(", "))
            : "";
    boolean affected = !lacked.isEmpty() || Boolean.TRUE.equals(outcome.get("readMadeUp"));
    Optional<RunFailure> failure =
        harness.failure(outcome, code.source()).or(() -> code.misfit(outcome.get("value")));
    if (failure.isPresent()) {
      if (!affected || Boolean.TRUE.equals(outcome.get("certain"))) {
        throw failure.get();
      }
      return placeholders(
          scope,
          code,
          lacked.isEmpty()
              ? "on made-up input: " + failure.get().message()
              : "it needs " + lacked + ", which a mock run does not have");
    }
    if (!lacked.isEmpty()) {
      scope.warn("the code went on without " + lacked + ", which a mock run does not have");
    }
    if (affected) {
      madeUp.add(scope.stepId());
    }
    return code.produced(outcome.get("value"));
  }

  private StepProducts placeholders(RunScope scope, CodeAction.CodeCall code, String reason) {
    scope.warn(
        "the code cannot run with mocks (%s), so its outputs are placeholders; a mock's \"output\" can choose them"
            .formatted(reason));
    madeUp.add(scope.stepId());
    StepProducts invented = code.produced(mocks(code.outputs()));
    return new StepProducts(invented.fields(), invented.files(), true);
  }

  private static Map<String, @Nullable Object> mocks(List<String> names) {
    Map<String, @Nullable Object> values = new LinkedHashMap<>();
    names.forEach(name -> values.put(name, "mock " + name));
    return values;
  }

  private boolean isMadeUp(Node value) {
    if (value instanceof Scalar scalar) {
      return Templates.scan(scalar.text()).stream().anyMatch(one -> madeUp.contains(one.name(0)));
    }
    return Stream.concat(value.items().stream(), value.entries().stream().map(Entry::value))
        .anyMatch(this::isMadeUp);
  }
}
