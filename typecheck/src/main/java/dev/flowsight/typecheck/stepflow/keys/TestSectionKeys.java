package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys of {@code test} and {@code examples}. */
public record TestSectionKeys(Type.Struct test, Type.Struct testCase, Type.Struct example) {
  static TestSectionKeys of(Grammar grammar) {
    Type.Struct example =
        Type.struct(
                "example",
                Field.required("name", Type.text(), "The name by which it is chosen."),
                Field.optional("description", Type.text(), "What it shows."),
                Field.required("input", Type.UNKNOWN, "The flow's input, as plain data."))
            .as(StepflowRole.EXAMPLE);
    List<Field> caseKeys = new ArrayList<>(example.fields().values());
    caseKeys.add(
        Field.optional("output", outcome(grammar), "The expected outcome.").mistakenAs("expected"));
    List<Field> keys = new ArrayList<>();
    keys.add(Field.optional("config", Type.UNKNOWN, "A config for the tests, written in place."));
    keys.add(
        Field.optional("stepflow_config", Type.UNKNOWN, "Another name for config.")
            .conflictsWith("config"));
    if (grammar.isNew()) {
      keys.add(
          Field.optional("configFile", Type.text(), "The tests' config, from this file's folder.")
              .conflictsWith("config", "stepflow_config"));
    } else {
      keys.add(
          Field.optional(
              "servers",
              Type.map(server()),
              "Servers that run during the tests. {NAME.url} and {NAME.port} are replaced in config."));
    }
    if (grammar.documented()) {
      Type settings =
          Type.struct(
              "test settings",
              Field.optional(
                  "timeout", Type.text(), "How long a case may take, in seconds or as 2m."),
              Field.optional(
                  "log_level",
                  Type.choice("trace", "debug", "info", "warn", "error"),
                  "With debug or trace, the plugins' output is shown."));
      keys.add(Field.optional("defaults", settings, "Settings for every case."));
      caseKeys.add(Field.optional("config_overrides", settings, "Settings for this case."));
      caseKeys.add(
          Field.optional("stepflow_config", Type.UNKNOWN, "This case's config, or its path."));
      example =
          example.with(
              Field.optional("tags", Type.list(Type.text()), "Describes the example."),
              Field.optional(
                  "expected_outcome",
                  Type.text(),
                  "validation_error marks an input that is meant to be refused."));
    }
    Type.Struct testCase = Type.struct("test case", caseKeys).as(StepflowRole.TEST_CASE);
    keys.add(Field.optional("cases", Type.list(testCase), "The cases."));
    return new TestSectionKeys(Type.struct("test", keys).as(StepflowRole.TEST), testCase, example);
  }

  static Type errorNames() {
    return Type.choice(
        "UNSPECIFIED",
        "TIMEOUT",
        "INVALID_INPUT",
        "COMPONENT_FAILED",
        "CANCELLED",
        "UNREACHABLE",
        "COMPONENT_NOT_FOUND",
        "RESOURCE_UNAVAILABLE",
        "EXPRESSION_FAILURE",
        "ORCHESTRATOR_ERROR",
        "WORKER_ERROR");
  }

  private static Type outcome(Grammar grammar) {
    Type code = grammar.isNew() ? errorNames() : CommonKeyTypes.COUNT;
    if (grammar.documented()) {
      code = Type.union(List.of(code, Type.choice("VALIDATION_ERROR")));
    }
    return outcome(grammar, code, "The flow's output.");
  }

  /** How a flow or a mock component ends. */
  static Type.OneOf outcome(Grammar grammar, Type code, String resultHelp) {
    Type error =
        Type.struct(
            "error",
            Field.required("code", code, "The kind of failure."),
            Field.required("message", Type.text(), "The failure's message.")
                .withRequired(!grammar.documented()),
            Field.optional("data", Type.UNKNOWN, "More about the failure."));
    Map<String, Type> outcomes = new LinkedHashMap<>();
    outcomes.put(
        "success", Type.struct("outcome", Field.required("result", Type.UNKNOWN, resultHelp)));
    outcomes.put("failed", Type.struct("outcome", Field.required("error", error, "Why it fails.")));
    if (grammar.generation() == Generation.MID || grammar.documented()) {
      outcomes.put(
          "skipped",
          Type.struct("outcome", Field.optional("reason", Type.text(), "Why it is skipped.")));
    } else if (!grammar.isNew()) {
      outcomes.put("skipped", Type.struct("outcome"));
    }
    return new Type.OneOf("outcome", Type.text(), false, outcomes);
  }

  private static Type server() {
    Type health =
        Type.struct(
            "healthCheck",
            Field.required("path", Type.text(), "The path that answers once the server is ready."),
            Field.optional("timeoutMs", CommonKeyTypes.COUNT, "How long one request may take.")
                .withDefault("5000"),
            Field.optional("retryAttempts", CommonKeyTypes.COUNT, "How often to ask.")
                .withDefault("3"),
            Field.optional("retryDelayMs", CommonKeyTypes.COUNT, "The pause between requests.")
                .withDefault("1000"));
    return Type.struct(
        "server",
        Field.required("command", Type.text(), "The program."),
        Field.optional("args", Type.list(Type.text()), "Its arguments; {port} is replaced."),
        Field.optional("env", Type.map(Type.text()), "Its variables; {port} is replaced."),
        Field.optional("workingDirectory", Type.text(), "Its folder, from this file's folder."),
        Field.optional(
            "portRange",
            new Type.ListOf(CommonKeyTypes.COUNT, 2L, 2L),
            "The first and last port to choose from."),
        Field.optional("healthCheck", health, "How to tell that it is ready."),
        Field.optional("startupTimeoutMs", CommonKeyTypes.COUNT, "How long it may take to start.")
            .withDefault("10000"),
        Field.optional("shutdownTimeoutMs", CommonKeyTypes.COUNT, "How long it may take to stop.")
            .withDefault("5000"));
  }
}
