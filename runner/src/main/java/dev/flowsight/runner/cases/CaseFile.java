package dev.flowsight.runner.cases;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.cases.Malformation;
import dev.flowsight.typecheck.cases.syntax.Expectation;
import dev.flowsight.typecheck.cases.syntax.TestFile;
import dev.flowsight.typecheck.cases.syntax.WrittenCase;
import dev.flowsight.typecheck.dialects.CaseFiles;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A {@code NAME.test.yaml} beside a workflow of any language. */
final class CaseFile {
  private final Location whole;
  private final TestFile file;
  private final Path workflow;

  private CaseFile(YamlFile yaml, Path workflow) {
    this.whole = yaml.whole();
    this.file = TestFile.of(yaml.root());
    this.workflow = workflow;
  }

  /** Refuses a file with a key or a shape that it does not know, since that would test nothing. */
  static List<TestCase> read(RunRequest request, Path file, Optional<Path> checkedAgainst) {
    YamlFile yaml = YamlFile.read(request.options(), file);
    Path workflow =
        checkedAgainst
            .or(() -> CaseFiles.workflowOf(Disk.FILES, file))
            .orElseThrow(
                () ->
                    new Refusal(
                        "no workflow of the same name stands beside " + request.shown(file)));
    Optional<Finding> fault = Malformation.ofTestFile(file, yaml.whole().text(), yaml.root());
    if (fault.isPresent()) {
      throw Refusal.of(fault.get(), yaml.whole());
    }
    var cases = new CaseFile(yaml, workflow);
    return cases.file.cases().stream().map(cases::runnable).toList();
  }

  private TestCase runnable(WrittenCase item) {
    Scalar name = item.name().orElseThrow();
    return new TestCase(
        name.text(),
        workflow,
        whole.at(name.span()),
        request -> prepare(request, item),
        result -> faults(item.expect(), result));
  }

  private void prepare(RunRequest request, WrittenCase item) {
    item.input().ifPresent(input -> request.inputNode(input, whole.at(input.span())));
    request.arguments(
        item.words().stream().map(word -> word instanceof Scalar text ? text.text() : "").toList());
    if (item.config().orElse(null) instanceof Scalar config) {
      request.config(workflow.resolveSibling(config.text()));
    }
    item.timeout().ifPresent(request::timeout);
    if (item.isMocked()) {
      request.mocks(mocksOf(item), whole);
    }
  }

  /** The case's own over the file's. A list is handed on as it is, for the run to refuse. */
  private Node mocksOf(WrittenCase item) {
    Map<String, Entry> mocks = new LinkedHashMap<>();
    for (Node given : Stream.concat(file.mocks().stream(), item.mocks().stream()).toList()) {
      if (given instanceof Sequence) {
        return given;
      }
      given.entries().forEach(entry -> mocks.put(entry.name(), entry));
    }
    return new Mapping(List.copyOf(mocks.values()), item.node().span(), null, false, false);
  }

  private static List<String> faults(Expectation expect, RunResult result) {
    Optional<String> error = expect.error().map(Scalar::text);
    // A refusal passes only where the case names it, so that a broken workflow fails every case.
    if (result.exitCode() >= RunResult.REFUSED && (error.isEmpty() || result.checked() != null)) {
      return List.of(TestCase.whyNotRun(result));
    }
    List<String> faults = new ArrayList<>();
    expect
        .status()
        .ifPresent(
            word ->
                faults.addAll(Differences.between(word, result.status().word(), false, "status")));
    expect
        .outputId()
        .ifPresent(
            id ->
                faults.addAll(
                    Differences.between(
                        id.text(), result.outcome().outputId(), false, "outputId")));
    expect
        .output()
        .ifPresent(
            output ->
                faults.addAll(
                    Differences.between(PlainValues.of(output), result.output(), true, "output")));
    expect
        .contains()
        .filter(part -> !result.outcome().text().contains(part))
        .ifPresent(
            part ->
                faults.add(
                    "contains: "
                        + Json.compact(part)
                        + " is not in "
                        + Json.compact(result.outcome().text())));
    error
        .filter(part -> !result.error().contains(part))
        .ifPresent(
            part ->
                faults.add(
                    "error: " + Json.compact(part) + " is not in " + Json.compact(result.error())));
    for (Entry step : expect.steps().map(Node::entries).orElse(List.of())) {
      StepResult ended = result.steps().get(step.name());
      faults.addAll(
          ended == null
              ? List.of(
                  Refusal.unknown(
                          "steps: the run had no step", step.name(), result.steps().keySet())
                      .message())
              : Differences.between(
                  PlainValues.of(step.value()),
                  ended.status().word(),
                  false,
                  "steps." + step.name()));
    }
    if (!faults.isEmpty() && error.isEmpty() && !result.error().isEmpty()) {
      faults.add(TestCase.whyNotRun(result));
    }
    return faults;
  }
}
