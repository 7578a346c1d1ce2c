package dev.flowsight.typecheck.stepflow.rules;

import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.ALWAYS;
import static dev.flowsight.typecheck.stepflow.rules.DecisionDiagram.NEVER;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.stepflow.context.ComponentInfo;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.JsonPathLookup;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.stepflow.values.TypeLookup;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Found;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * In which runs a value fails, is null or is true, as formulas over what only a run can tell: its
 * input, its variables and its components' results.
 */
final class ValueOutcomes {
  /** The three exclude each other; in all other runs the value is false. */
  record Outcome(int fails, int isNull, int isTrue) {}

  /** In which runs a step has ended by the time that a value is read. */
  interface Progress {
    int hasEnded(String step);
  }

  static final Progress AT_END = step -> ALWAYS;

  private static final Outcome FAILED = new Outcome(ALWAYS, NEVER, NEVER);
  private static final Outcome NULL = new Outcome(NEVER, ALWAYS, NEVER);
  private static final Outcome FALSE = new Outcome(NEVER, NEVER, NEVER);
  private static final Outcome TRUE = new Outcome(NEVER, NEVER, ALWAYS);

  /** A value is followed back through this many {@code noop} steps. */
  private static final int DEEPEST = 8;

  private final FileContext file;
  private final Workflow flow;
  private final Map<String, StepflowStep> steps;
  private final DecisionDiagram logic;
  private final Map<List<Object>, Outcome> known = new HashMap<>();
  private int depth;

  ValueOutcomes(
      FileContext file, Workflow flow, Map<String, StepflowStep> steps, DecisionDiagram logic) {
    this.file = file;
    this.flow = flow;
    this.steps = steps;
    this.logic = logic;
  }

  Outcome of(Node value, Progress progress) {
    return of(value, List.of(), progress);
  }

  /** The runs in which a variable's inline default is read. */
  int isUnset(FlowReference variable) {
    return given(variable, List.of()).fails();
  }

  private Outcome of(Node value, List<JsonPath.Part> path, Progress progress) {
    ExpressionForm form = flow.grammar().form(value);
    FlowExpression expression = new FlowExpression(value, form);
    return switch (form) {
      case DATA -> data(value, path, progress);
      case LITERAL -> constant(SerdeYaml.of(expression.operand()), path);
      case IF ->
          choose(
              of(expression.operand(), progress).isTrue(),
              branch(expression.thenBranch(), path, progress),
              branch(expression.elseBranch(), path, progress));
      case COALESCE -> coalesce(expression.operand().items(), path, progress);
      case STEP, INPUT, VARIABLE ->
          reference(FlowReference.read(value, form, flow.grammar()), path, progress);
      case FROM, IMPORT -> anyOf(Type.UNKNOWN, true);
    };
  }

  private Outcome branch(Optional<Entry> branch, List<JsonPath.Part> path, Progress progress) {
    return branch.isPresent() ? of(branch.get().value(), path, progress) : constant(null, path);
  }

  private Outcome coalesce(List<Node> items, List<JsonPath.Part> path, Progress progress) {
    Outcome outcome = constant(null, path);
    for (int i = items.size() - 1; i >= 0; i--) {
      Outcome whole = of(items.get(i), progress);
      outcome =
          choose(
              whole.isNull(), outcome, path.isEmpty() ? whole : of(items.get(i), path, progress));
    }
    return outcome;
  }

  private Outcome data(Node value, List<JsonPath.Part> path, Progress progress) {
    if (value instanceof Scalar scalar) {
      return constant(SerdeYaml.scalar(scalar), path);
    }
    int fails = NEVER;
    for (Node part : FlowExpression.partsOf(value)) {
      fails = logic.or(fails, of(part, progress).fails());
    }
    Outcome selected = TRUE;
    if (!path.isEmpty()) {
      Node part = null;
      if (path.get(0) instanceof JsonPath.Key key) {
        part = value.get(key.name()).orElse(null);
      } else if (path.get(0) instanceof JsonPath.Index index
          && index.position() < value.items().size()) {
        part = value.items().get((int) index.position());
      }
      selected = part == null ? FAILED : of(part, path.subList(1, path.size()), progress);
    }
    return choose(fails, FAILED, selected);
  }

  private static Outcome constant(@Nullable Object whole, List<JsonPath.Part> path) {
    Found found = JsonPathLookup.at(whole, path).orElse(null);
    return found == null
        ? FAILED
        : found.value() == null ? NULL : Boolean.FALSE.equals(found.value()) ? FALSE : TRUE;
  }

  private Outcome reference(FlowReference ref, List<JsonPath.Part> path, Progress progress) {
    if (ref.source() != FlowReference.Source.STEP) {
      Node fallback = ref.fallback();
      return fallback == null
          ? given(ref, path)
          : choose(isUnset(ref), of(fallback, path, progress), given(ref, path));
    }
    StepflowStep step = steps.get(ref.name());
    int ended = progress.hasEnded(ref.name());
    if (step == null || ended == NEVER) {
      return FAILED;
    }
    // Any path into a result that is null gives null.
    Outcome read =
        choose(
            result(step, List.of()).isNull(),
            constant(null, path),
            result(step, joined(ref.moves(), path)));
    return choose(ended, read, FAILED);
  }

  /** An input or a variable. Upstream enforces no schema, so it may hold anything. */
  private Outcome given(FlowReference ref, List<JsonPath.Part> below) {
    List<JsonPath.Part> path = joined(ref.moves(), below);
    List<Object> key = List.of(ref.source(), ref.name(), JsonPathLookup.keysOf(path));
    Outcome outcome = known.get(key);
    if (outcome == null) {
      boolean present =
          path.isEmpty()
              && (ref.source() == FlowReference.Source.INPUT
                  || flow.variableDefault(ref.name()).isPresent());
      outcome = anyOf(Type.UNKNOWN, !present);
      known.put(key, outcome);
    }
    return outcome;
  }

  private Outcome result(StepflowStep step, List<JsonPath.Part> path) {
    List<Object> key = List.of(FlowReference.Source.STEP, step.id(), JsonPathLookup.keysOf(path));
    Outcome outcome = known.get(key);
    if (outcome == null) {
      ComponentInfo component = file.components().at(step.componentPath().orElse(""));
      if (component.builtin() == Builtin.NOOP && depth < DEEPEST) {
        depth++;
        outcome = branch(step.input(), path, AT_END);
        depth--;
      } else {
        outcome =
            anyOf(
                TypeLookup.at(resultType(step, component), JsonPathLookup.keysOf(path))
                    .orElse(Type.UNKNOWN),
                true);
      }
      known.put(key, outcome);
    }
    return outcome;
  }

  private static Type resultType(StepflowStep step, ComponentInfo component) {
    Builtin builtin = component.builtin();
    Type own = builtin == null ? component.result() : builtin.result(Generation.NEW, Type.UNKNOWN);
    ErrorPolicy policy = step.errorPolicy();
    Entry fallback = policy.value();
    return policy.action() != ErrorPolicy.Action.USE_DEFAULT
        ? own
        : Type.union(
            List.of(
                own, PlainValues.typeOf(fallback == null ? null : SerdeYaml.of(fallback.value()))));
  }

  /** A value of which no more than the type is known. */
  private Outcome anyOf(Type type, boolean mayFail) {
    List<Outcome> possible = new ArrayList<>(mayFail ? List.of(FAILED) : List.of());
    if (Assignability.mismatch(type, Type.NULL).isEmpty()) {
      possible.add(NULL);
    }
    if (Assignability.mismatch(type, Type.BOOL).isEmpty()) {
      possible.add(FALSE);
    }
    Outcome outcome = type == Type.NULL ? NULL : TRUE;
    for (Outcome other : possible) {
      outcome = choose(logic.newVariable(), other, outcome);
    }
    return outcome;
  }

  private Outcome choose(int test, Outcome then, Outcome otherwise) {
    return new Outcome(
        logic.choose(test, then.fails(), otherwise.fails()),
        logic.choose(test, then.isNull(), otherwise.isNull()),
        logic.choose(test, then.isTrue(), otherwise.isTrue()));
  }

  private static List<JsonPath.Part> joined(List<JsonPath.Part> first, List<JsonPath.Part> rest) {
    List<JsonPath.Part> all = new ArrayList<>(first);
    all.addAll(rest);
    return all;
  }
}
