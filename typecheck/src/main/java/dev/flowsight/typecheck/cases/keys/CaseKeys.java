package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** The keys of a test file. */
public final class CaseKeys {
  private static final Type TEXT = Type.text().as(CaseRole.ANY_SCALAR);

  public static final Field STATUS =
      Field.optional(
          "status",
          Type.choice("completed", "failed", "skipped"),
          "How the run ends. The default is failed with \"error\", any with \"outputId\", and else completed.");
  public static final Field OUTPUT =
      Field.optional(
          "output",
          Type.UNKNOWN,
          "The output of run --json. An object may leave keys out, a list must match in length and order, and 1 is not 1.0.");
  public static final Field OUTPUT_ID =
      Field.optional(
          "outputId", TEXT, "The output that the run ends with, in a language that has several.");
  public static final Field CONTAINS =
      Field.optional("contains", TEXT, "A part of the text that the run prints.");
  public static final Field ERROR =
      Field.optional(
          "error",
          TEXT,
          "A part of the failure's message. It also matches a refused input, but never a workflow with errors.");
  public static final Field STEPS =
      Field.optional(
          "steps",
          Type.map(Type.choice("completed", "failed", "skipped", "cancelled")),
          "How each of these steps ends. A nested step has its full id.");

  public static final Field NAME =
      Field.required("name", TEXT, "What reports and --case call the case.");
  public static final Field DESCRIPTION =
      Field.optional("description", TEXT, "What the case is for.");
  public static final Field INPUT = Field.optional("input", Type.UNKNOWN, "The workflow's input.");
  public static final Field ARGS =
      Field.optional(
          "args",
          Type.union(List.of(TEXT, Type.list(TEXT))),
          "The words after the file on the command line of a run.");
  public static final Field MOCKS =
      Field.optional(
          "mocks",
          MockKeys.byStep(List.of()),
          "A mock for each step id, or a list of them for successive calls. A case's own replace the file's, step by step.");
  public static final Field MOCK =
      Field.optional(
              "mock", Type.BOOL, "Whether it is a mock run. With false the case runs for real.")
          .withDefault("true");
  public static final Field CONFIG =
      Field.optional("config", TEXT, "A config file, from the workflow's folder.");
  public static final Field TIMEOUT =
      Field.optional(
          "timeout", Type.text().as(CaseRole.TIME), "How long the case may take, such as 90s.");
  public static final Field EXPECT =
      Field.optional(
          "expect",
          Type.struct("expect", STATUS, OUTPUT, OUTPUT_ID, CONTAINS, ERROR, STEPS),
          "What must hold for the case to pass. Without it, the run must complete.");

  public static final Field CASES =
      Field.required(
          "cases",
          Type.list(
              Type.struct(
                  "case", NAME, DESCRIPTION, INPUT, ARGS, MOCKS, MOCK, CONFIG, TIMEOUT, EXPECT)),
          "The test cases. Each is one run of the workflow.");
  public static final Type FILE = Type.struct("test file", CASES, MOCKS);

  private CaseKeys() {}
}
