package dev.flowsight.typecheck.arcaflow.syntax;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A whole workflow. Reading it never fails; what is wrong with it is for the checker to say. */
public record Workflow(Node root, List<ArcaflowStep> steps, Map<String, TaggedValue> outputs) {
  public static Workflow read(Node root, boolean asDocumented) {
    List<ArcaflowStep> steps = new ArrayList<>();
    for (Entry step : firstEntries(root.get("steps"))) {
      steps.add(ArcaflowStep.read(step, asDocumented));
    }
    Map<String, TaggedValue> outputs = new LinkedHashMap<>();
    for (Map.Entry<String, Entry> output : outputEntries(root).entrySet()) {
      outputs.put(output.getKey(), new Tags(asDocumented).read(output.getValue().value()));
    }
    return new Workflow(root, steps, outputs);
  }

  /** The outputs by id. The deprecated {@code output} is the output "success". */
  public static Map<String, Entry> outputEntries(Node root) {
    Map<String, Entry> outputs = new LinkedHashMap<>();
    for (Entry output : firstEntries(root.get("outputs"))) {
      outputs.put(output.name(), output);
    }
    root.entry("output").ifPresent(single -> outputs.putIfAbsent("success", single));
    return outputs;
  }

  /** The entries that count: of a repeated key, the engine reads only the first. */
  public static List<Entry> firstEntries(Node mapping) {
    Set<String> seen = new HashSet<>();
    List<Entry> entries = new ArrayList<>();
    for (Entry entry : mapping.entries()) {
      if (seen.add(entry.name())) {
        entries.add(entry);
      }
    }
    return entries;
  }

  public static List<Entry> firstEntries(Optional<Node> mapping) {
    return mapping.isPresent() ? firstEntries(mapping.get()) : List.of();
  }

  /** The input scope as plain data. */
  public Object inputScope() {
    return root.get("input").map(YamlAsText::ofWorkflow).orElse(Map.of());
  }

  /** The scope that {@code outputSchema} declares for an output, as plain data. */
  public Optional<Object> outputScope(String id) {
    return declared(id).flatMap(output -> output.get("schema")).map(YamlAsText::ofWorkflow);
  }

  /** Whether ending in this output counts as a failure. */
  public boolean isError(String id) {
    return root.has("outputSchema")
        ? declared(id).flatMap(output -> output.text("error")).flatMap(Scalars::bool).orElse(false)
        : id.equals("error");
  }

  /** The paths of every documented {@code file!("path")}, to be read before the run. */
  public Set<String> preloadedFiles() {
    Set<String> paths = new LinkedHashSet<>();
    for (ArcaflowStep step : steps) {
      step.values().values().forEach(value -> collectFiles(value, paths));
    }
    outputs.values().forEach(value -> collectFiles(value, paths));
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

  private Optional<Node> declared(String id) {
    return root.get("outputSchema").flatMap(schemas -> schemas.get(id));
  }
}
