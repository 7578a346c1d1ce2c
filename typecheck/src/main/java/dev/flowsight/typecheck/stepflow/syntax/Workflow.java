package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.values.Found;
import dev.flowsight.typecheck.values.JsonFields;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A flow: a file's own, one that is written inside a step, or one that a run was given as data. */
public record Workflow(Node node, Grammar grammar) {
  /** The flow of a checked file; nothing if the file is in another language. */
  public static Optional<Workflow> of(Analysis file) {
    return file.exported() instanceof Grammar grammar
        ? Optional.of(new Workflow(file.document().root(), grammar))
        : Optional.empty();
  }

  /** The {@code steps} key, whatever it holds. */
  public Optional<Entry> stepList() {
    return node.entry("steps");
  }

  public List<StepflowStep> steps() {
    List<Node> items = node.items("steps");
    List<StepflowStep> steps = new ArrayList<>(items.size());
    for (Node item : items) {
      steps.add(new StepflowStep(item, grammar));
    }
    return steps;
  }

  /** In file order; of a repeated id, the first. */
  public Map<String, StepflowStep> stepsById() {
    Map<String, StepflowStep> byId = new LinkedHashMap<>();
    for (StepflowStep step : steps()) {
      byId.putIfAbsent(step.id(), step);
    }
    return byId;
  }

  public Optional<Entry> output() {
    return node.entry("output");
  }

  /** Whether it has the {@code schema} key, which marks a flow since 0.5. */
  public boolean hasSchemaUrl() {
    return node.has("schema");
  }

  /** The {@code schema} key, whatever it holds. */
  public Optional<Entry> schemaUrl() {
    return node.entry("schema");
  }

  public Optional<FlowSchema> inputSchema() {
    Optional<FlowSchema> packed = packedSchema("input");
    return packed.isPresent() ? packed : FlowSchema.underKey(node, grammar, "input");
  }

  public Optional<FlowSchema> outputSchema() {
    Optional<FlowSchema> packed = packedSchema("output");
    return packed.isPresent() ? packed : FlowSchema.underKey(node, grammar, "output");
  }

  public Optional<FlowSchema> variablesSchema() {
    return grammar.generation() == Generation.MID
        ? node.get("variables").flatMap(schema -> FlowSchema.of(schema, schema))
        : packedSchema("variables");
  }

  /** What a variable is when a run does not give it: its default, or an optional one's zero. */
  public Optional<Found> variableDefault(String name) {
    SchemaKeywords all = variablesSchema().map(FlowSchema::keywords).orElse(null);
    SchemaKeywords schema = all == null ? null : all.property(name).orElse(null);
    if (all == null || schema == null) {
      return Optional.empty();
    }
    if (schema.writtenDefault().isPresent()) {
      return Optional.of(new Found(schema.defaultValue()));
    }
    if (all.requires(name)) {
      return Optional.empty();
    }
    Object zero =
        Map.of("string", "", "number", 0L, "integer", 0L, "boolean", false)
            .get(JsonFields.text(schema.type()));
    return zero != null || JsonFields.list(schema.type()).contains("null")
        ? Optional.of(new Found(zero))
        : Optional.empty();
  }

  /** The object whose properties are the steps' results, by id. */
  public Optional<FlowSchema> stepResultsSchema() {
    return packedSchema("steps");
  }

  /** The one schema that holds all the others since 0.9. */
  public Optional<Node> schemas() {
    return grammar.isNew() ? node.get("schemas") : Optional.empty();
  }

  private Optional<FlowSchema> packedSchema(String name) {
    Node schemas = schemas().orElse(null);
    return schemas == null ? Optional.empty() : new FlowSchema(schemas, schemas).property(name);
  }

  /** What stands under each key that holds a schema in some generation. */
  public List<Node> writtenSchemas() {
    List<Node> schemas = new ArrayList<>();
    for (String key : List.of("schemas", "inputSchema", "outputSchema", "variables")) {
      Node schema = node.get(key).orElse(null);
      if (schema != null) {
        schemas.add(schema);
      }
    }
    return schemas;
  }

  public List<Entry> environments() {
    return node.entries("environments");
  }

  public boolean hasImports() {
    return node.has("imports");
  }

  public List<Import> imports() {
    List<Import> imports = new ArrayList<>();
    for (Node item : node.items("imports")) {
      imports.add(new Import(item));
    }
    return imports;
  }

  public FlowLimits limits() {
    return new FlowLimits(grammar.documented() ? node.get("limits").orElse(null) : null);
  }

  public Optional<TestSection> test() {
    Entry test = node.entry("test").orElse(null);
    return test == null ? Optional.empty() : Optional.of(new TestSection(test, grammar));
  }

  public List<EmbeddedCase> testCases() {
    Optional<TestSection> test = test();
    return test.isPresent() ? test.get().cases() : List.of();
  }

  public List<EmbeddedCase> examples() {
    return EmbeddedCase.all(node.items("examples"), grammar);
  }

  /** Every reference in the flow, in file order. */
  public List<FlowReference> references() {
    return grammar.references(node);
  }

  /** An item of the published docs' {@code imports}. */
  public record Import(Node node) {
    public Optional<Scalar> path() {
      return node.scalar("path");
    }

    public Optional<Scalar> alias() {
      return node.scalar("alias");
    }
  }
}
