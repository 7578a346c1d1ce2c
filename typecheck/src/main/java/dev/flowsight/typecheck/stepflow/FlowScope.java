package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.fixes.StepOrder;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the steps of one flow can ask about the rest of it. For the outer flow every question goes
 * through a table, so that a step is checked again only when an answer changes.
 */
final class FlowScope {
  /** Where a step stands, seen from the one that names it. */
  enum Position {
    ABOVE,
    BELOW,
    ELSEWHERE
  }

  record Seen(Position position, Result result) {}

  /** Answers a question of the form "who asks, NUL, which step". */
  interface Steps extends Function<String, Seen> {}

  private static final int MOST_REORDERINGS = 20;

  final FileContext file;
  final String name;
  final Node flow;
  final Declarations declarations;
  private final Function<String, Seen> steps;
  private final Function<String, Type> types;
  private final Function<String, Declared.Plain> resultSchemas;
  private final Function<String, Optional<Analysis>> imports;
  private final Function<String, Type> environments;
  private final Function<String, String> text;
  private final List<Optional<Fix>> reordering = new ArrayList<>();
  private int reorderingsOffered;

  FlowScope(FileContext file, Node flow, @Nullable FlowScope outer, String name, Steps answers) {
    this.file = file;
    this.name = name;
    this.flow = flow;
    Declarations own = new Declarations(file, flow, name);
    declarations = own;
    steps = lookup("steps", new Seen(Position.ELSEWHERE, Result.UNKNOWN), answers);
    types =
        lookup(
            "types",
            Type.UNKNOWN,
            kind ->
                kind.equals("input")
                    ? own.input
                    : kind.equals("variables") ? own.variables : own.environments());
    resultSchemas = lookup("result schemas", Declared.Plain.NONE, own::resultSchema);
    imports = outer != null ? outer.imports : lookup("imports", Optional.empty(), own::imported);
    text = outer != null ? outer.text : lookup("text", "", key -> file.lower().text());
    environments = outer != null ? outer.environments : types;
  }

  private <V> Function<String, V> lookup(String table, V fallback, Function<String, V> compute) {
    return isOuter() ? file.lower().lookup(table, fallback, compute)::get : compute;
  }

  boolean isOuter() {
    return name.isEmpty();
  }

  SymbolId id(SymbolId.Kind kind, String symbol) {
    return file.lower().id(kind, name, symbol);
  }

  Seen step(String asker, String id) {
    return steps.apply(asker + '\0' + id);
  }

  Type input() {
    return types.apply("input");
  }

  Type variables() {
    return types.apply("variables");
  }

  Type environments() {
    return environments.apply("environments");
  }

  Declared.Plain resultSchema(String step) {
    return resultSchemas.apply(step);
  }

  Optional<Analysis> imported(String alias) {
    return imports.apply(alias);
  }

  /** Only the outer flow of a YAML file may give a number where text belongs. */
  StepflowDecoding reading(Node mapping) {
    return new StepflowDecoding(
        this, mapping, isOuter() && !file.lower().file().toString().endsWith(".json"));
  }

  /** For a step whose fix reads the rest of the file: it is checked again after any edit. */
  void dependOnWholeFile() {
    Objects.requireNonNull(text.apply(""));
  }

  Optional<Fix> reordering() {
    dependOnWholeFile();
    // One fix cures them all, and it is as long as the file.
    if (++reorderingsOffered > MOST_REORDERINGS) {
      return Optional.empty();
    }
    if (reordering.isEmpty()) {
      reordering.add(
          StepOrder.sorted(file.edits(), file.grammar(), flow.get("steps").orElse(flow)));
    }
    return reordering.get(0);
  }
}
