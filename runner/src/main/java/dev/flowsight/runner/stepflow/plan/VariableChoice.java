package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.values.ValueTrees;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.SchemaKeywords;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the values of a run's variables, and has the secret ones masked. */
record VariableChoice(Run run, StepflowOptions flags, Workflow flow) {
  /** A flag wins over a file, that over the resumed run, and that over the environment. */
  Map<String, Object> variables() {
    List<Entry> declared =
        flow.variablesSchema().map(schema -> schema.keywords().properties()).orElse(List.of());
    Map<String, SchemaKeywords> schemas = new LinkedHashMap<>();
    declared.forEach(entry -> schemas.put(entry.name(), new SchemaKeywords(entry.value())));
    Map<String, Object> variables = fromEnvironment(declared);
    variables.putAll(given(schemas));
    run.secrets().addNamed("variables", variables);
    schemas.forEach(
        (name, schema) ->
            hide(
                name,
                schema,
                variables.containsKey(name) ? variables.get(name) : schema.defaultValue(),
                false));
    return variables;
  }

  private Map<String, Object> fromEnvironment(List<Entry> declared) {
    boolean wanted = flags.readsEnvVariables() || Objects.equals(run.kept("envVariables"), true);
    run.keep("envVariables", wanted);
    Map<String, Object> variables = new LinkedHashMap<>();
    for (Entry entry : declared) {
      String name =
          new SchemaKeywords(entry.value())
              .environmentVariable()
              .orElse("STEPFLOW_VAR_" + entry.name().toUpperCase(Locale.ROOT));
      String text = run.options().environment().get(name);
      if (text != null && wanted) {
        variables.put(entry.name(), jsonOrText(text));
      }
    }
    return variables;
  }

  private Map<String, Object> given(Map<String, SchemaKeywords> schemas) {
    Map<String, Object> given = new LinkedHashMap<>(JsonFields.map(run.kept("variables")));
    given.putAll(flags.variables().read(run.options()));
    for (String pair : flags.variablePairs()) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new Refusal("--variable needs KEY=VALUE, not " + Spelling.quote(pair));
      }
      SchemaKeywords schema = schemas.get(parts[0]);
      if (schema == null && !schemas.isEmpty()) {
        throw Refusal.unknown("no variable is named", parts[0], schemas.keySet());
      }
      given.put(parts[0], schema != null && schema.isString() ? parts[1] : jsonOrText(parts[1]));
    }
    run.keep("variables", given);
    return given;
  }

  private void hide(
      String name, SchemaKeywords schema, @Nullable Object value, boolean withinSecret) {
    boolean secret = withinSecret || schema.isSecret();
    if (secret && value != null && !(value instanceof Map || value instanceof List)) {
      run.declareSecret(name, value);
    }
    JsonFields.list(value).forEach(item -> hide(name, schema.items().orElse(schema), item, secret));
    JsonFields.map(value)
        .forEach(
            (key, inner) ->
                hide(
                    name + "." + key,
                    schema.property(key).orElse(new SchemaKeywords(ValueTrees.of(null))),
                    inner,
                    secret));
  }

  private static @Nullable Object jsonOrText(String text) {
    try {
      return Json.read(text);
    } catch (Json.Malformed e) {
      return text;
    }
  }
}
