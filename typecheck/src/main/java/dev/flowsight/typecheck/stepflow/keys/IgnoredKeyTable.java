package dev.flowsight.typecheck.stepflow.keys;

import static dev.flowsight.typecheck.stepflow.keys.KeyAdvice.because;
import static dev.flowsight.typecheck.stepflow.keys.KeyAdvice.moveToSchemas;
import static dev.flowsight.typecheck.stepflow.keys.KeyAdvice.renameTo;

import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.keys.KeyAdvice.Remedy;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.types.Role;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Declares the keys that people often write and upstream ignores, each with its advice. */
public final class IgnoredKeyTable {
  private static final KeyAdvice RENAME_DEFAULT = renameTo("defaultValue");

  private IgnoredKeyTable() {}

  /** The advice for a key in a mapping of this role; null if there is none. */
  public static @Nullable KeyAdvice advice(Role owner, String key, Grammar grammar) {
    if (key.equals("<<")) {
      return because("merge keys are not applied");
    }
    if (!(owner instanceof StepflowRole role)) {
      return null;
    }
    return switch (role) {
      case FLOW -> inFlow(key, grammar);
      case STEP -> inStep(key, grammar);
      case ON_ERROR -> inErrorPolicy(key);
      case ON_SKIP -> key.equals("default_value") ? RENAME_DEFAULT : null;
      case SOURCE -> inSource(key);
      case TEST -> inTest(key);
      case TEST_CASE -> docsOnly(key, "config_overrides", "stepflow_config");
      case EXAMPLE -> docsOnly(key, "tags", "expected_outcome");
      case INPUT_EXPRESSION -> besideInput(key, grammar);
      case VARIABLE_EXPRESSION ->
          key.equals("path")
              ? pathIsValueOf(ExpressionForm.VARIABLE)
              : besideExpression(key, grammar);
      case OTHER_EXPRESSION -> besideExpression(key, grammar);
      default -> null;
    };
  }

  /** Whether it is a flow's or a step's key for the schema of its input or output. */
  public static boolean isSchemaKey(Role owner, String key) {
    return (owner == StepflowRole.FLOW || owner == StepflowRole.STEP)
        && List.of("inputSchema", "input_schema", "outputSchema", "output_schema").contains(key);
  }

  /** Whether the published docs write the key in a mapping of this role. */
  public static boolean isDocsSpelling(Role owner, String key) {
    StepflowKeys docs = StepflowKeys.of(new Grammar(Generation.OLD, true));
    for (Type.Struct keys :
        List.of(
            docs.flow(),
            docs.step(),
            docs.onError(),
            docs.tests().test(),
            docs.tests().testCase(),
            docs.tests().example())) {
      // The docs write no key in camel case.
      if (keys.is(owner) && keys.fields().containsKey(key)) {
        return key.equals(key.toLowerCase(Locale.ROOT));
      }
    }
    return key.equals("$on_skip") || key.equals("$default");
  }

  private static @Nullable KeyAdvice inFlow(String key, Grammar grammar) {
    boolean isNew = grammar.isNew();
    return switch (key) {
      case "inputSchema", "input_schema" ->
          isNew ? moveToSchemas("input") : renameTo("inputSchema");
      case "outputSchema", "output_schema" ->
          isNew ? moveToSchemas("output") : renameTo("outputSchema");
      case "input" ->
          because(
              "the input's schema belongs under "
                  + (isNew ? "schemas.properties.input" : "inputSchema"));
      case "variables" ->
          isNew
              ? moveToSchemas("variables")
              : because("variables came with 0.8, where a flow has the \"schema\" key");
      case "metadata" -> metadata();
      case "imports" -> KeyAdvice.DOCS_ONLY.with(Remedy.REMOVE_IMPORTS);
      case "environments",
          "limits",
          "version_info",
          "documentation",
          "resources",
          "security",
          "validation",
          "validation_rules",
          "performance" ->
          KeyAdvice.DOCS_ONLY;
      default -> null;
    };
  }

  private static @Nullable KeyAdvice inStep(String key, Grammar grammar) {
    boolean isNew = grammar.isNew();
    return switch (key) {
      case "inputSchema", "input_schema" ->
          isNew
              ? because("since 0.9 a step has no input schema").with(Remedy.REMOVE)
              : renameTo("inputSchema");
      case "outputSchema", "output_schema" ->
          isNew
              ? because("since 0.9 it belongs under").with(Remedy.MOVE_STEP_SCHEMA)
              : renameTo("outputSchema");
      case "skip_if", "skip", "skipIf" ->
          isNew
              ? because("since 0.9 no step is skipped; read its result under $if instead")
              : renameTo("skipIf");
      case "on_error" -> renameTo("onError").with(Remedy.RENAME_ERROR_POLICY);
      case "must_execute", "mustExecute" ->
          key.equals("must_execute") && grammar.generation().atLeast(Generation.MID)
              ? renameTo("mustExecute")
              : because("before 0.8 every step runs");
      case "depends_on", "dependsOn", "needs" ->
          because("a step depends only on the references in its input");
      case "description" -> because("a step has no description; a comment or metadata can hold it");
      case "output" -> because("a step's result is whatever its component returns");
      case "metadata" -> metadata();
      default -> null;
    };
  }

  private static KeyAdvice metadata() {
    return because("it came with 0.5, where a flow has the \"schema\" key");
  }

  private static @Nullable KeyAdvice inErrorPolicy(String key) {
    return switch (key) {
      case "default_output", "default_value" -> RENAME_DEFAULT;
      case "maxRetries" -> because("it came with 0.11");
      default -> null;
    };
  }

  private static @Nullable KeyAdvice inSource(String key) {
    return key.equals("path")
        ? because("it belongs beside \"$from\", so the whole value is read")
            .with(Remedy.MOVE_BESIDE_FROM)
        : null;
  }

  private static @Nullable KeyAdvice inTest(String key) {
    return key.equals("servers")
        ? because("since 0.9 a plugin with \"command\" starts its own server")
        : docsOnly(key, "defaults");
  }

  private static @Nullable KeyAdvice docsOnly(String key, String... documented) {
    return List.of(documented).contains(key) ? KeyAdvice.DOCS_ONLY : null;
  }

  private static @Nullable KeyAdvice besideInput(String key, Grammar grammar) {
    return switch (key) {
      case "path" -> pathIsValueOf(ExpressionForm.INPUT);
      case "default" -> because("write { $if: { $input: x }, then: { $input: x }, else: DEFAULT }");
      default -> besideExpression(key, grammar);
    };
  }

  private static KeyAdvice pathIsValueOf(ExpressionForm form) {
    return because("the path is the value of " + Spelling.quote(form.key()));
  }

  private static @Nullable KeyAdvice besideExpression(String key, Grammar grammar) {
    return switch (key) {
      case "$on_skip" -> skipDefault(Remedy.JOIN_SKIP_DEFAULT, grammar);
      case "on_skip" -> skipDefault(Remedy.RENAME_SKIP_POLICY, grammar);
      case "$default", "onSkip" -> skipDefault(Remedy.NONE, grammar);
      default -> null;
    };
  }

  private static KeyAdvice skipDefault(Remedy remedy, Grammar grammar) {
    return grammar.isNew()
        ? because("since 0.9 no step is skipped; $if or $coalesce gives a default")
        : new KeyAdvice(
            "it reads \"onSkip: { action: useDefault, defaultValue: ... }\", and only for a skipped step",
            remedy,
            "onSkip");
  }
}
