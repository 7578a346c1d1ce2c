package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A whole workflow. Reading it never fails; what is wrong with it is for the checker to say. */
public final class Workflow {
  private final Node root;
  private final Tags tags;
  private final Map<String, ArcaflowStep> steps = new LinkedHashMap<>();

  /** Read on first use, since that parses every expression. The items of a loop share it. */
  private volatile @Nullable Map<String, TaggedValue> outputs;

  public Workflow(Node root, boolean asDocumented) {
    this.root = root;
    this.tags = new Tags(asDocumented);
    for (Entry step : root.entries("steps")) {
      steps.putIfAbsent(step.name(), new ArcaflowStep(step, asDocumented));
    }
  }

  public Node root() {
    return root;
  }

  public Optional<Scalar> version() {
    return root.scalar("version");
  }

  public Optional<Entry> inputEntry() {
    return root.entry("input");
  }

  public Optional<ScopeDeclaration> inputScope() {
    return inputEntry().isEmpty()
        ? Optional.empty()
        : Optional.of(new ScopeDeclaration(inputEntry().get().value()));
  }

  public Optional<Node> stepsNode() {
    return root.get("steps");
  }

  /** The steps by id. Of a repeated id, the first counts. */
  public Map<String, ArcaflowStep> steps() {
    return Collections.unmodifiableMap(steps);
  }

  /** Whether it has the deprecated {@code output}. */
  public boolean hasSingleOutput() {
    return root.has("output");
  }

  public Optional<Node> outputSchemasNode() {
    return root.get("outputSchema");
  }

  /** The outputs by id. The deprecated {@code output} is the output "success". */
  public Map<String, Entry> outputEntries() {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (Entry output : root.entries("outputs")) {
      entries.putIfAbsent(output.name(), output);
    }
    root.entry("output").ifPresent(single -> entries.putIfAbsent("success", single));
    return entries;
  }

  /** The data of each output, by id. */
  public Map<String, TaggedValue> outputs() {
    Map<String, TaggedValue> read = outputs;
    if (read == null) {
      Map<String, TaggedValue> values = new LinkedHashMap<>();
      for (Map.Entry<String, Entry> output : outputEntries().entrySet()) {
        values.put(output.getKey(), tags.read(output.getValue().value()));
      }
      read = Collections.unmodifiableMap(values);
      outputs = read;
    }
    return read;
  }

  public List<OutputSchema> outputSchemas() {
    List<OutputSchema> schemas = new ArrayList<>();
    for (Entry entry : WorkflowMappings.firstEntries(outputSchemasNode())) {
      schemas.add(new OutputSchema(entry));
    }
    return schemas;
  }

  /** The scope that {@code outputSchema} declares for an output, as plain data. */
  public Optional<Object> outputScope(String id) {
    return outputSchema(id).flatMap(OutputSchema::scope).map(ScopeDeclaration::plain);
  }

  /** Whether ending in this output counts as a failure. */
  public boolean isError(String id) {
    return outputSchemasNode().isPresent()
        ? outputSchema(id).filter(OutputSchema::isError).isPresent()
        : id.equals("error");
  }

  /** The paths of every documented {@code file!("path")}, to be read before the run. */
  public Set<String> preloadedFiles() {
    Set<String> paths = new LinkedHashSet<>();
    for (ArcaflowStep step : steps.values()) {
      step.values().values().forEach(value -> collectFiles(value, paths));
    }
    outputs().values().forEach(value -> collectFiles(value, paths));
    return paths;
  }

  private static void collectFiles(TaggedValue value, Set<String> paths) {
    if (value instanceof TaggedValue.Expr expr) {
      collectFiles(expr.parsed().root(), paths);
    }
    value.children().forEach(child -> collectFiles(child, paths));
  }

  private static void collectFiles(Expression node, Set<String> paths) {
    for (Expression child : node.children()) {
      if (node instanceof Expression.Call call
          && call.preprocessor()
          && child instanceof Expression.Literal path) {
        paths.add(path.value().toString());
      }
      collectFiles(child, paths);
    }
  }

  private Optional<OutputSchema> outputSchema(String id) {
    return outputSchemasNode().flatMap(schemas -> schemas.entry(id)).map(OutputSchema::new);
  }
}
