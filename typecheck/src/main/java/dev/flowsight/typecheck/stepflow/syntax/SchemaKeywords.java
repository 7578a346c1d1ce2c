package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.JsonFields;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keywords of one JSON Schema, or of a part of one, that StepFlow gives a meaning to. */
public record SchemaKeywords(Node node) {
  /** What {@code properties} holds, which may not be a mapping yet. */
  public Optional<Node> propertyTable() {
    return node.get("properties");
  }

  public List<Entry> properties() {
    return node.entries("properties");
  }

  public Optional<SchemaKeywords> property(String name) {
    return propertyTable().flatMap(all -> all.get(name)).map(SchemaKeywords::new);
  }

  public Optional<SchemaKeywords> items() {
    Node items = node.get("items").orElse(null);
    return items == null ? Optional.empty() : Optional.of(new SchemaKeywords(items));
  }

  public List<Node> required() {
    return node.items("required");
  }

  public boolean requires(String name) {
    return required().stream().anyMatch(item -> name.equals(SerdeYaml.of(item)));
  }

  /** The {@code default} key as it is first written. */
  public Optional<Entry> writtenDefault() {
    return node.entry("default");
  }

  /** The default that a run takes: of a repeated key, the last. */
  public @Nullable Object defaultValue() {
    return JsonFields.map(SerdeYaml.of(node)).get("default");
  }

  /** The {@code type} that a run takes: a word, a list of words, or null. */
  public @Nullable Object type() {
    return JsonFields.map(SerdeYaml.of(node)).get("type");
  }

  public boolean isString() {
    return node.text("type").orElse("").equals("string");
  }

  public boolean isSecret() {
    return node.text("is_secret").orElse("").equals("true");
  }

  public Optional<String> environmentVariable() {
    return node.text("env_var");
  }
}
