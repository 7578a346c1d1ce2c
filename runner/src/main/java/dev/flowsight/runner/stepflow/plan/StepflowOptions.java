package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.JsonFields;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** StepFlow's own flags of {@code run}, as they were given. */
public record StepflowOptions(
    Optional<String> inputJson,
    Optional<String> inputsFile,
    Optional<String> example,
    List<String> variablePairs,
    MappingFlag variables,
    boolean readsEnvVariables,
    MappingFlag overrides,
    Optional<String> environment) {
  public static final List<Flag> FLAGS =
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

  static StepflowOptions of(GivenFlags flags) {
    return new StepflowOptions(
        flags.value("--input-json"),
        flags.value("--inputs"),
        flags.value("--example"),
        flags.values("--variable"),
        MappingFlag.of(flags, "--variables"),
        flags.has("--env-variables"),
        MappingFlag.of(flags, "--overrides"),
        flags.value("--environment"));
  }

  /** A mapping that is given by {@code name FILE} and by {@code name-json TEXT}. */
  record MappingFlag(String name, boolean isGiven, List<String> files, List<String> texts) {
    static MappingFlag of(GivenFlags flags, String name) {
      return new MappingFlag(
          name,
          flags.has(name) || flags.has(name + "-json"),
          flags.values(name),
          flags.values(name + "-json"));
    }

    /** What the files and then the texts give together. */
    Map<String, Object> read(RunOptions options) {
      List<YamlFile> parts = new ArrayList<>();
      files.forEach(file -> parts.add(YamlFile.read(options, Path.of(file))));
      texts.forEach(text -> parts.add(YamlFile.of(Path.of(name + "-json"), Content.of(text))));
      Map<String, Object> all = new LinkedHashMap<>();
      for (YamlFile part : parts) {
        if (!(part.root() instanceof Mapping)) {
          throw new Refusal(name + " needs a mapping").at(part.whole());
        }
        all.putAll(JsonFields.map(SerdeYaml.of(part.root())));
      }
      return all;
    }
  }
}
