package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** One entry of {@code agents}. */
public final class AgentSection extends Section {
  private final Entry entry;

  AgentSection(Entry entry, boolean json) {
    super(entry.value(), json, ZenflowKeys.AGENT);
    this.entry = entry;
  }

  /** The agent's name with all that stands under it. */
  public Entry definition() {
    return entry;
  }

  public String name() {
    return entry.name();
  }

  public String description() {
    return key("description").text();
  }

  public String prompt() {
    return promptKey().text();
  }

  public SectionKey promptKey() {
    return key("prompt");
  }

  public String model() {
    return modelKey().text();
  }

  public SectionKey modelKey() {
    return key("model");
  }

  public List<String> tools() {
    return toolsKey().texts();
  }

  /** The same, each with its place. */
  public List<Scalar> toolNames() {
    return toolsKey().items().stream()
        .filter(Scalar.class::isInstance)
        .map(Scalar.class::cast)
        .toList();
  }

  public SectionKey toolsKey() {
    return key("tools");
  }

  public List<String> disallowedTools() {
    return disallowedToolsKey().texts();
  }

  public SectionKey disallowedToolsKey() {
    return key("disallowedTools");
  }

  public OptionalInt maxTurns() {
    return key("maxTurns").integer();
  }

  public Optional<Double> temperature() {
    return key("temperature").number();
  }

  public Optional<Double> topP() {
    return key("topP").number();
  }

  public SectionKey resultSchemaKey() {
    return key("resultSchema");
  }

  /** The JSON Schema as plain data, which is how the model gets it. */
  public Optional<Map<String, ?>> resultSchema() {
    if (!(resultSchemaKey().value() instanceof Mapping schema)) {
      return Optional.empty();
    }
    Map<String, @Nullable Object> keywords = new LinkedHashMap<>();
    for (Entry keyword : schema.entries()) {
      keywords.put(keyword.name(), data(keyword.value()));
    }
    return Optional.of(keywords);
  }

  /** The names under {@code required} in the {@code resultSchema}. */
  public List<String> requiredResultFields() {
    return resultSchemaKey().value() instanceof Mapping schema
        ? new SectionKey(schema, "required", false).texts()
        : List.of();
  }
}
