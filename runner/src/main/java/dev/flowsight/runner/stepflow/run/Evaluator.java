package dev.flowsight.runner.stepflow.run;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.runner.stepflow.plan.RunnableFlow;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowEnding;
import dev.flowsight.runner.stepflow.values.FlowFailure;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.stepflow.values.ValueTrees;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.values.JsonPathLookup;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.Found;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Evaluates values as far as the finished steps allow, and says which steps it needs next. */
final class Evaluator {
  private static final FlowEnding PENDING = FlowEnding.skipped();

  private final StepflowSession session;
  private final RunnableFlow flow;
  private final Grammar grammar;
  private final @Nullable Object input;
  private final Map<String, Object> variables;
  private final Map<String, FlowEnding> finished;
  private final Set<String> missing;
  private final Patience patience;

  /**
   * Which unfinished steps 0.13 would wait for. It reads any other as failed.
   *
   * @param strict whether to do the same; if not, every step is waited for, except in a condition
   * @param awaitedInDefault takes the place of {@code awaited} in a variable's default
   */
  record Patience(boolean strict, Predicate<String> awaited, Predicate<String> awaitedInDefault) {
    static final Patience ENDLESS = new Patience(false, step -> true, step -> true);
    static final Patience NONE = new Patience(true, step -> false, step -> false);
  }

  Evaluator(
      StepflowSession session,
      RunnableFlow flow,
      @Nullable Object input,
      Map<String, Object> variables,
      Map<String, FlowEnding> finished) {
    this.session = session;
    this.flow = flow;
    this.grammar = flow.grammar();
    this.input = input;
    this.variables = variables;
    this.finished = finished;
    this.missing = new LinkedHashSet<>();
    this.patience = Patience.ENDLESS;
  }

  private Evaluator(Evaluator other, Patience patience) {
    this.session = other.session;
    this.flow = other.flow;
    this.grammar = other.grammar;
    this.input = other.input;
    this.variables = other.variables;
    this.finished = other.finished;
    this.missing = other.missing;
    this.patience = patience;
  }

  Evaluator with(Patience other) {
    return new Evaluator(this, other);
  }

  /** A condition of {@code $if}, once its steps have ended. */
  static boolean holds(FlowEnding condition) {
    return condition.value() != null && !Boolean.FALSE.equals(condition.value());
  }

  /** The steps that must end before the values since the last call mean anything. */
  Set<String> takeMissing() {
    Set<String> taken = new LinkedHashSet<>(missing);
    missing.clear();
    return taken;
  }

  /** The old rule, which differs from {@code $if}'s: null is true, and zero is false. */
  static boolean skips(FlowEnding condition) {
    Object value = condition.value();
    return condition.succeeded()
        && !Boolean.FALSE.equals(value)
        && !"".equals(value)
        && !(value instanceof Number number && number.doubleValue() == 0);
  }

  FlowEnding evaluate(Node node) {
    ExpressionForm form = grammar.form(node);
    return switch (form) {
      case DATA -> data(node);
      case FROM, STEP, INPUT, VARIABLE -> reference(FlowReference.read(node, form, grammar));
      case LITERAL -> FlowEnding.success(SerdeYaml.of(new FlowExpression(node, form).operand()));
      case IMPORT -> imported(new FlowExpression(node, form).operand());
      case IF -> choose(new FlowExpression(node, form));
      case COALESCE -> coalesce(new FlowExpression(node, form).operand());
    };
  }

  private FlowEnding imported(Node alias) {
    return FlowEnding.success(
        session.imported(flow, alias instanceof Scalar name ? name.text() : ""));
  }

  private FlowEnding choose(FlowExpression choice) {
    FlowEnding condition =
        with(new Patience(true, patience.awaited(), patience.awaitedInDefault()))
            .evaluate(choice.operand());
    if (condition == PENDING) {
      return PENDING;
    }
    return (holds(condition) ? choice.thenBranch() : choice.elseBranch())
        .map(branch -> evaluate(branch.value()))
        .orElse(FlowEnding.success(null));
  }

  private FlowEnding coalesce(Node list) {
    for (Node item : list.items()) {
      FlowEnding ending = evaluate(item);
      if (ending == PENDING || ending.failure() != null || ending.value() != null) {
        return ending;
      }
    }
    return FlowEnding.success(null);
  }

  /** Goes on past a pending or failed part, so that all the steps it needs can run at once. */
  private FlowEnding data(Node node) {
    if (node instanceof Scalar scalar) {
      return FlowEnding.success(SerdeYaml.scalar(scalar));
    }
    Map<String, Node> fields = new LinkedHashMap<>();
    node.entries().forEach(entry -> fields.put(entry.name(), entry.value()));
    List<Object> values = new ArrayList<>();
    FlowEnding obstacle = null;
    for (Node part : node instanceof Mapping ? fields.values() : node.items()) {
      FlowEnding ending = evaluate(part);
      obstacle = ending == PENDING || (obstacle == null && !ending.succeeded()) ? ending : obstacle;
      values.add(ending.value());
    }
    if (obstacle != null || node instanceof Sequence) {
      return obstacle != null ? obstacle : FlowEnding.success(values);
    }
    Map<String, Object> object = new LinkedHashMap<>();
    fields.keySet().forEach(key -> object.put(key, values.get(object.size())));
    return FlowEnding.success(object);
  }

  private FlowEnding reference(FlowReference ref) {
    return switch (ref.source()) {
      case STEP -> step(ref);
      case VARIABLE -> variable(ref);
      case ENVIRONMENT ->
          below(session.environment(flow, ref.name()), ref, "the environment", "Path");
      default -> {
        boolean covered =
            ref.onSkip().documented() && JsonPathLookup.at(input, ref.moves()).isEmpty();
        yield covered ? instead(ref) : below(input, ref, "the input", "Input path");
      }
    };
  }

  private FlowEnding step(FlowReference ref) {
    FlowEnding ending = finished.get(ref.name());
    if (!flow.steps().containsKey(ref.name()) && grammar.isNew()) {
      return failed(ref, "Unknown step: " + ref.name(), "the flow has no step of that name");
    } else if (ending == null && patience.strict() && !patience.awaited().test(ref.name())) {
      return unfinished(ref);
    } else if (ending == null) {
      missing.add(ref.name());
      return PENDING;
    }
    if (ending.result() instanceof FlowResult.Skipped) {
      return instead(ref);
    }
    return !ending.succeeded() || (ending.value() == null && grammar.isNew())
        ? ending
        : below(ending.value(), ref, "the result of " + Spelling.quote(ref.name()), "Path");
  }

  private FlowEnding unfinished(FlowReference ref) {
    String upstream = "Step " + ref.name() + " not completed";
    FlowFailure failure =
        new FlowFailure(
            FlowResult.Failed.of(ErrorCode.ORCHESTRATOR_ERROR, upstream),
            upstream
                + ": StepFlow 0.13 does not wait for a step in a variable's default, or in a branch of the output that another step chooses",
            false);
    failure.at(flow.at(ref.node()));
    return FlowEnding.of(failure);
  }

  private FlowEnding instead(FlowReference ref) {
    Node value = ref.onSkip().value();
    if (!ref.onSkip().useDefault()) {
      return FlowEnding.skipped();
    }
    return value != null && ref.onSkip().documented()
        ? evaluate(value)
        : FlowEnding.success(value == null ? null : SerdeYaml.of(value));
  }

  private FlowEnding variable(FlowReference ref) {
    Node fallback = ref.fallback();
    Optional<Found> found =
        JsonPathLookup.at(
            variables, List.of(new JsonPath.Key(ref.name(), ValueTrees.NOWHERE, true)));
    if (found.isEmpty()) {
      found =
          fallback != null && !grammar.isNew()
              ? Optional.of(new Found(SerdeYaml.of(fallback)))
              : flow.workflow().variableDefault(ref.name());
    }
    if (found.isPresent() && !grammar.isNew()) {
      return below(found.get().value(), ref, "the variable " + Spelling.quote(ref.name()), "Path");
    }
    found = found.flatMap(variable -> JsonPathLookup.at(variable.value(), ref.moves()));
    if (found.isPresent()) {
      return FlowEnding.success(found.get().value());
    }
    return fallback != null
        ? with(new Patience(
                patience.strict(), patience.awaitedInDefault(), patience.awaitedInDefault()))
            .evaluate(fallback)
        : failed(
            ref,
            "Undefined variable: " + ref.name(),
            "the variable "
                + Spelling.quote(ref.name())
                + " has no value; give it with --variable");
  }

  private FlowEnding below(@Nullable Object value, FlowReference ref, String subject, String noun) {
    Optional<Found> found = JsonPathLookup.at(value, ref.moves());
    return found.isPresent()
        ? FlowEnding.success(found.get().value())
        : failed(
            ref,
            noun + " " + ref.path() + " not found",
            JsonPathLookup.whyNot(value, ref.moves(), subject));
  }

  private FlowEnding failed(FlowReference ref, String upstream, String reason) {
    FlowFailure failure =
        grammar.isNew()
            ? new FlowFailure(
                FlowResult.Failed.of(ErrorCode.EXPRESSION_FAILURE, upstream),
                upstream + ": " + reason,
                false)
            : FlowFailure.fault(
                grammar, ErrorCode.EXPRESSION_FAILURE, "failed to resolve value", reason);
    failure.at(flow.at(ref.pathText() != null ? ref.pathText() : ref.node()));
    return FlowEnding.of(failure);
  }
}
