package dev.flowsight.runner.stepflow;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.Fields;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** StepFlow's own flags of {@code run}. */
final class Options {
  static final List<Flag> FLAGS =
      List.of(
          Flag.value("--input-json", "JSON", "The whole input, which need not be an object."),
          Flag.value("--inputs", "FILE", "Run once for each line of JSON in this file."),
          Flag.value(
              "--example", "NAME", "Take the input from one of the flow's examples or test cases."),
          Flag.value("--variable", "KEY=VALUE", "One variable."),
          Flag.value("--variables", "FILE", "The variables as YAML or JSON."),
          Flag.value("--variables-json", "JSON", "The variables, written in place."),
          Flag.toggle(
              "--env-variables",
              "Read each declared variable from its env_var, or STEPFLOW_VAR_NAME."),
          Flag.value(
              "--overrides", "FILE", "Merge patches for steps, as {steps: {ID: {value: PATCH}}}."),
          Flag.value("--overrides-json", "JSON", "The same, written in place."),
          Flag.value(
              "--environment",
              "NAME",
              "With --as-documented, the current one of the flow's environments."));

  private final Run run;
  private final RunOptions options;
  private final Flow written;

  Options(Run run, Flow written) {
    this.run = run;
    this.options = run.options();
    this.written = written;
  }

  Flow flow() {
    try {
      Map<String, Object> overrides = mapping("--overrides");
      if (!options.flags().has("--overrides") && !options.flags().has("--overrides-json")) {
        overrides = Fields.map(run.kept("overrides"));
      }
      run.secrets().addNamed("overrides", overrides);
      run.keep("overrides", overrides);
      return written.patched(overrides);
    } catch (ComponentError e) {
      throw new Refusal(e.reason());
    }
  }

  @Nullable Object input() throws IOException, InterruptedException {
    Optional<String> example = options.flags().value("--example");
    if (example.isPresent()) {
      Map<String, Node> examples = new LinkedHashMap<>();
      written
          .root()
          .get("test")
          .ifPresent(
              test ->
                  test.items("cases")
                      .forEach(item -> examples.put(item.text("name").orElse(""), item)));
      written
          .root()
          .items("examples")
          .forEach(item -> examples.put(item.text("name").orElse(""), item));
      Node chosen = examples.get(example.get());
      if (chosen == null) {
        throw Refusal.unknown("no example is named", example.get(), examples.keySet());
      }
      Node input = chosen.get("input").orElseThrow();
      run.inputFrom(input, run.at(input.span()));
    }
    options
        .flags()
        .value("--input-json")
        .ifPresent(
            text -> {
              YamlFile given = YamlFile.of(Path.of("--input-json"), Content.of(text));
              run.inputFrom(given.root(), given.whole());
            });
    if (!run.hasInput() && readsInput()) {
      String piped = run.piped(true);
      if (!piped.isBlank()) {
        YamlFile given = YamlFile.of(Path.of("stdin"), Content.of(piped));
        run.inputFrom(given.root(), given.whole());
      }
    }
    return written.inputContract().filled(run.input(run.analysis().model().input()));
  }

  private boolean readsInput() {
    return written.grammar().references(written.root()).stream()
        .anyMatch(ref -> ref.source() == Ref.Source.INPUT);
  }

  Optional<List<Object>> batch() {
    String file = options.flags().value("--inputs").orElse(null);
    if (file == null) {
      boolean single =
          run.hasInput() || options.flags().has("--example") || options.flags().has("--input-json");
      if (single || !(run.kept("inputs") instanceof List<?> earlier)) {
        return Optional.empty();
      }
      run.keep("inputs", earlier);
      return Optional.of(new ArrayList<>(earlier));
    }
    Content content = Disk.FILES.read(options.resolve(Path.of(file)));
    if (content instanceof Content.Unreadable unreadable) {
      throw new Refusal("cannot read " + file + ": " + unreadable.reason());
    }
    String text = ((Content.Text) content).text();
    Lines lines = new Lines(text);
    List<Object> inputs = new ArrayList<>();
    for (int i = 0; i < lines.count(); i++) {
      try {
        if (!lines.span(i).of(text).isBlank()) {
          inputs.add(Json.read(lines.span(i).of(text)));
        }
      } catch (Json.Malformed e) {
        throw new Refusal("this line is not valid JSON")
            .at(new Location(Path.of(file), text, lines.span(i)));
      }
    }
    run.secrets().addNamed("input", inputs);
    run.keep("inputs", inputs);
    return Optional.of(inputs);
  }

  /** A flag wins over a file, that over the resumed run, and that over the environment. */
  Map<String, Object> variables() {
    Map<String, Object> variables = new LinkedHashMap<>();
    List<Entry> declared =
        Declared.variables(written.root(), written.grammar())
            .map(schema -> schema.schema().entries("properties"))
            .orElse(List.of());
    Map<String, Node> schemas = new LinkedHashMap<>();
    boolean fromEnvironment =
        options.flags().has("--env-variables") || Objects.equals(run.kept("envVariables"), true);
    run.keep("envVariables", fromEnvironment);
    for (Entry entry : declared) {
      schemas.put(entry.name(), entry.value());
      String text =
          options
              .environment()
              .get(
                  entry
                      .value()
                      .text("env_var")
                      .orElse("STEPFLOW_VAR_" + entry.name().toUpperCase(Locale.ROOT)));
      if (text != null && fromEnvironment) {
        variables.put(entry.name(), jsonOrText(text));
      }
    }
    Map<String, Object> given = new LinkedHashMap<>(Fields.map(run.kept("variables")));
    given.putAll(mapping("--variables"));
    for (String pair : options.flags().values("--variable")) {
      String[] parts = pair.split("=", 2);
      if (parts.length < 2) {
        throw new Refusal("--variable needs KEY=VALUE, not " + Spelling.quote(pair));
      }
      Node schema = schemas.get(parts[0]);
      if (schema == null && !schemas.isEmpty()) {
        throw Refusal.unknown("no variable is named", parts[0], schemas.keySet());
      }
      given.put(
          parts[0],
          schema != null && schema.text("type").orElse("").equals("string")
              ? parts[1]
              : jsonOrText(parts[1]));
    }
    run.keep("variables", given);
    variables.putAll(given);
    run.secrets().addNamed("variables", variables);
    schemas.forEach(
        (name, schema) ->
            hide(
                name,
                schema,
                variables.containsKey(name)
                    ? variables.get(name)
                    : schema.get("default").map(PlainValues::of).orElse(null),
                false));
    return variables;
  }

  private void hide(String name, Node schema, @Nullable Object value, boolean withinSecret) {
    boolean secret = withinSecret || schema.text("is_secret").orElse("").equals("true");
    if (secret && value != null && !(value instanceof Map || value instanceof List)) {
      run.declareSecret(name, value);
    }
    Fields.list(value)
        .forEach(item -> hide(name, schema.get("items").orElse(schema), item, secret));
    Fields.map(value)
        .forEach(
            (key, inner) ->
                hide(
                    name + "." + key,
                    schema.get("properties").flatMap(all -> all.get(key)).orElse(Trees.of(null)),
                    inner,
                    secret));
  }

  /** The name of the current environment, if the flow has any that may be chosen. */
  @Nullable String environment() {
    String name =
        options
            .flags()
            .value("--environment")
            .orElse(run.kept("environment") instanceof String kept ? kept : null);
    List<String> names = written.root().entries("environments").stream().map(Entry::name).toList();
    if (name != null && !written.grammar().documented()) {
      throw new Refusal("--environment needs --as-documented, since upstream has no environments");
    }
    if (name != null && !names.contains(name)) {
      throw Refusal.unknown("no environment is named", name, names);
    }
    name =
        name != null
            ? name
            : names.size() == 1 ? names.get(0) : names.contains("default") ? "default" : null;
    if (name == null
        && written.grammar().references(written.root()).stream()
            .anyMatch(
                ref -> ref.source() == Ref.Source.ENVIRONMENT && ref.name().equals("current"))) {
      throw new Refusal("choose " + Spelling.list(names, "or") + " with --environment");
    }
    if (name != null) {
      run.keep("environment", name);
    }
    return name;
  }

  private static @Nullable Object jsonOrText(String text) {
    try {
      return Json.read(text);
    } catch (Json.Malformed e) {
      return text;
    }
  }

  /** What {@code flag FILE} and {@code flag-json TEXT} give together. */
  private Map<String, Object> mapping(String flag) {
    List<YamlFile> files = new ArrayList<>();
    options.flags().values(flag).forEach(file -> files.add(YamlFile.read(options, Path.of(file))));
    options
        .flags()
        .values(flag + "-json")
        .forEach(text -> files.add(YamlFile.of(Path.of(flag + "-json"), Content.of(text))));
    Map<String, Object> all = new LinkedHashMap<>();
    for (YamlFile file : files) {
      if (!(file.root() instanceof Mapping)) {
        throw new Refusal(flag + " needs a mapping").at(file.whole());
      }
      all.putAll(Fields.map(PlainValues.of(file.root())));
    }
    return all;
  }
}
