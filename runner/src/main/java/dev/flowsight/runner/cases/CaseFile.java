package dev.flowsight.runner.cases;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.steps.StepResult;
import dev.flowsight.typecheck.dialects.CaseFiles;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.values.Durations;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A {@code NAME.test.yaml} beside a workflow of any language. */
final class CaseFile {
  private static final List<String> STATUSES = List.of("completed", "failed", "skipped");

  private final Location whole;
  private final Node root;
  private final Path workflow;

  private CaseFile(YamlFile file, Path workflow) {
    this.whole = file.whole();
    this.root = Merges.apply(file.root());
    this.workflow = workflow;
  }

  /** Refuses a file with a key or a shape that it does not know, since that would test nothing. */
  static List<TestCase> read(RunRequest request, Path file) {
    YamlFile yaml = YamlFile.read(request.options(), file);
    Path workflow =
        CaseFiles.workflowOf(Disk.FILES, file)
            .orElseThrow(
                () ->
                    new Refusal(
                        "no workflow of the same name stands beside " + request.shown(file)));
    return new CaseFile(yaml, workflow).cases();
  }

  private List<TestCase> cases() {
    keys(root, "a test file", List.of("cases", "mocks"));
    Node list = root.get("cases").orElse(root);
    if (!(list instanceof Sequence)) {
      throw refusal(list, "a test file needs a list of \"cases\"");
    }
    List<TestCase> cases = new ArrayList<>();
    for (Node item : list.items()) {
      keys(
          item,
          "a case",
          List.of(
              "name",
              "description",
              "input",
              "args",
              "mocks",
              "mock",
              "config",
              "timeout",
              "expect"));
      Scalar name = item.scalar("name").orElseThrow(() -> refusal(item, "a case needs a \"name\""));
      Node expect = item.get("expect").orElse(null);
      if (expect != null) {
        validate(expect);
      }
      Optional<Duration> timeout =
          item.get("timeout")
              .map(
                  time ->
                      Durations.parseLimit(item.text("timeout").orElse(""))
                          .orElseThrow(() -> refusal(time, "expected a time such as 90s")));
      if (item.get("mock")
          .filter(
              flag ->
                  !(PlainValues.of(flag) instanceof Boolean)
                      || (item.has("mocks") && PlainValues.of(flag) instanceof Boolean on && !on))
          .isPresent()) {
        throw refusal(
            item.get("mock").orElseThrow(),
            "\"mock\" is true or false, and false goes with no \"mocks\"");
      }
      cases.add(
          new TestCase(
              name.text(),
              workflow,
              whole.at(name.span()),
              request -> prepare(request, item, timeout),
              result -> faults(expect == null ? name : expect, result)));
    }
    return cases;
  }

  private void validate(Node expect) {
    keys(
        expect,
        "\"expect\"",
        List.of("status", "output", "outputId", "contains", "error", "steps"));
    expect.get("status").ifPresent(status -> word(status, STATUSES));
    expect
        .get("steps")
        .filter(steps -> !(steps instanceof Mapping))
        .ifPresent(
            steps -> {
              throw refusal(steps, "\"steps\" maps each step's id to its status");
            });
    expect
        .entries("steps")
        .forEach(
            step -> word(step.value(), List.of("completed", "failed", "skipped", "cancelled")));
    for (String key : List.of("outputId", "contains", "error")) {
      if (expect.has(key) && expect.text(key).isEmpty()) {
        throw refusal(expect.get(key).orElseThrow(), Spelling.quote(key) + " is text");
      }
    }
  }

  private void word(Node node, List<String> words) {
    if (!words.contains(String.valueOf(PlainValues.of(node)))) {
      throw Refusal.unknown("no status is named", String.valueOf(PlainValues.of(node)), words)
          .at(whole.at(node.span()));
    }
  }

  private void keys(Node node, String owner, List<String> known) {
    if (!(node instanceof Mapping)) {
      throw refusal(node, owner + " is a mapping with " + Spelling.list(known, "and"));
    }
    Set<String> seen = new HashSet<>();
    for (Entry entry : node.entries()) {
      if (!known.contains(entry.name())) {
        throw Refusal.unknown(owner + " has no key", entry.name(), known)
            .at(whole.at(entry.nameSpan()));
      } else if (!seen.add(entry.name())) {
        throw refusal(entry.key(), "the key " + Spelling.quote(entry.name()) + " is repeated");
      }
    }
  }

  private RunFailure refusal(Node node, String message) {
    return new Refusal(message).at(whole.at(StructureCheck.head(node)));
  }

  private void prepare(RunRequest request, Node item, Optional<Duration> timeout) {
    item.get("input").ifPresent(input -> request.inputNode(input, whole.at(input.span())));
    Node args = item.get("args").orElse(null);
    request.arguments(
        (args instanceof Scalar ? List.of(args) : item.items("args"))
            .stream().map(word -> word instanceof Scalar text ? text.text() : "").toList());
    item.text("config").ifPresent(config -> request.config(workflow.resolveSibling(config)));
    timeout.ifPresent(request::timeout);
    if (Boolean.FALSE.equals(item.get("mock").map(PlainValues::of).orElse(true))) {
      return;
    }
    Map<String, Entry> mocks = new LinkedHashMap<>();
    for (Node owner : List.of(root, item)) {
      if (owner.get("mocks").orElse(null) instanceof Sequence list) {
        request.mocks(list, whole);
        return;
      }
      owner.entries("mocks").forEach(entry -> mocks.put(entry.name(), entry));
    }
    request.mocks(new Mapping(List.copyOf(mocks.values()), item.span(), null, false, false), whole);
  }

  private static List<String> faults(Node expect, RunResult result) {
    Optional<String> error = expect.text("error");
    // A refusal passes only where the case names it, so that a broken workflow fails every case.
    if (result.exitCode() >= RunResult.REFUSED && (error.isEmpty() || result.checked() != null)) {
      return List.of(TestCase.whyNotRun(result));
    }
    List<String> faults = new ArrayList<>();
    Optional<String> status =
        expect
            .text("status")
            .or(() -> error.map(any -> "failed"))
            .or(() -> expect.has("outputId") ? Optional.empty() : Optional.of("completed"));
    status.ifPresent(
        word -> faults.addAll(Differences.between(word, result.status().word(), false, "status")));
    expect
        .text("outputId")
        .ifPresent(
            id ->
                faults.addAll(
                    Differences.between(id, result.outcome().outputId(), false, "outputId")));
    expect
        .get("output")
        .ifPresent(
            output ->
                faults.addAll(
                    Differences.between(PlainValues.of(output), result.output(), true, "output")));
    expect
        .text("contains")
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
    for (Entry step : expect.entries("steps")) {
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
