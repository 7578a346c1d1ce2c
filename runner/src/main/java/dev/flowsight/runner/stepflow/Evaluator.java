package dev.flowsight.runner.stepflow;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.runner.stepflow.values.Lookup;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.stepflow.syntax.SchemaKeywords;
import dev.flowsight.typecheck.stepflow.values.Fields;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates values as far as the finished steps allow, and says which steps it needs next. */
final class Evaluator {
  private static final Ending PENDING = Ending.skipped();

  private final Session session;
  private final Flow flow;
  private final Grammar grammar;
  private final @Nullable Object input;
  private final Map<String, Object> variables;
  private final Map<String, Ending> finished;
  private final Set<String> missing = new LinkedHashSet<>();

  Evaluator(
      Session session,
      Flow flow,
      @Nullable Object input,
      Map<String, Object> variables,
      Map<String, Ending> finished) {
    this.session = session;
    this.flow = flow;
    this.grammar = flow.grammar();
    this.input = input;
    this.variables = variables;
    this.finished = finished;
  }

  /** The steps that must end before the values since the last call mean anything. */
  Set<String> takeMissing() {
    Set<String> taken = new LinkedHashSet<>(missing);
    missing.clear();
    return taken;
  }

  /** The old rule, which differs from {@code $if}'s: null is true, and zero is false. */
  static boolean skips(Ending condition) {
    Object value = condition.value();
    return condition.succeeded()
        && !Boolean.FALSE.equals(value)
        && !"".equals(value)
        && !(value instanceof Number number && number.doubleValue() == 0);
  }

  Ending evaluate(Node node) {
    Form form = grammar.form(node);
    return switch (form) {
      case DATA -> data(node);
      case FROM, STEP, INPUT, VARIABLE -> reference(Ref.read(node, form, grammar));
      case LITERAL -> Ending.success(PlainValues.of(new FlowExpression(node, form).operand()));
      case IMPORT -> imported(new FlowExpression(node, form).operand());
      case IF -> choose(new FlowExpression(node, form));
      case COALESCE -> coalesce(new FlowExpression(node, form).operand());
    };
  }

  private Ending imported(Node alias) {
    return Ending.success(session.imported(flow, alias instanceof Scalar name ? name.text() : ""));
  }

  private Ending choose(FlowExpression choice) {
    Ending condition = evaluate(choice.operand());
    if (condition == PENDING) {
      return PENDING;
    }
    boolean holds = condition.value() != null && !Boolean.FALSE.equals(condition.value());
    return (holds ? choice.thenBranch() : choice.elseBranch())
        .map(branch -> evaluate(branch.value()))
        .orElse(Ending.success(null));
  }

  private Ending coalesce(Node list) {
    for (Node item : list.items()) {
      Ending ending = evaluate(item);
      if (ending == PENDING || ending.failure() != null || ending.value() != null) {
        return ending;
      }
    }
    return Ending.success(null);
  }

  /** Goes on past a pending or failed part, so that all the steps it needs can run at once. */
  private Ending data(Node node) {
    if (node instanceof Scalar scalar) {
      return Ending.success(PlainValues.scalar(scalar));
    }
    Map<String, Node> fields = new LinkedHashMap<>();
    node.entries().forEach(entry -> fields.put(entry.name(), entry.value()));
    List<Object> values = new ArrayList<>();
    Ending obstacle = null;
    for (Node part : node instanceof Mapping ? fields.values() : node.items()) {
      Ending ending = evaluate(part);
      obstacle = ending == PENDING || (obstacle == null && !ending.succeeded()) ? ending : obstacle;
      values.add(ending.value());
    }
    if (obstacle != null || node instanceof Sequence) {
      return obstacle != null ? obstacle : Ending.success(values);
    }
    Map<String, Object> object = new LinkedHashMap<>();
    fields.keySet().forEach(key -> object.put(key, values.get(object.size())));
    return Ending.success(object);
  }

  private Ending reference(Ref ref) {
    return switch (ref.source()) {
      case STEP -> step(ref);
      case VARIABLE -> variable(ref);
      case ENVIRONMENT ->
          below(session.environment(flow, ref.name()), ref, "the environment", "Path");
      default -> {
        boolean covered = ref.onSkip().documented() && Lookup.at(input, ref.moves()).isEmpty();
        yield covered ? instead(ref) : below(input, ref, "the input", "Input path");
      }
    };
  }

  private Ending step(Ref ref) {
    Ending ending = finished.get(ref.name());
    if (ending == null) {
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

  private Ending instead(Ref ref) {
    Node value = ref.onSkip().value();
    if (!ref.onSkip().useDefault()) {
      return Ending.skipped();
    }
    return value != null && ref.onSkip().documented()
        ? evaluate(value)
        : Ending.success(value == null ? null : PlainValues.of(value));
  }

  private Ending variable(Ref ref) {
    Node fallback = ref.fallback();
    Optional<Lookup.Found> found =
        Lookup.at(variables, List.of(new JsonPath.Key(ref.name(), Trees.NOWHERE, true)));
    if (found.isEmpty()) {
      found =
          fallback != null && !grammar.isNew()
              ? Optional.of(new Lookup.Found(PlainValues.of(fallback)))
              : declaredDefault(ref.name());
    }
    if (found.isPresent() && !grammar.isNew()) {
      return below(found.get().value(), ref, "the variable " + Spelling.quote(ref.name()), "Path");
    }
    found = found.flatMap(variable -> Lookup.at(variable.value(), ref.moves()));
    if (found.isPresent()) {
      return Ending.success(found.get().value());
    }
    return fallback != null
        ? evaluate(fallback)
        : failed(
            ref,
            "Undefined variable: " + ref.name(),
            "the variable "
                + Spelling.quote(ref.name())
                + " has no value; give it with --variable");
  }

  /** The schema's default, or else the zero of an optional variable's type. */
  private Optional<Lookup.Found> declaredDefault(String name) {
    SchemaKeywords all = flow.workflow().variablesSchema().map(Declared::keywords).orElse(null);
    SchemaKeywords schema = all == null ? null : all.property(name).orElse(null);
    if (all == null || schema == null) {
      return Optional.empty();
    }
    if (schema.writtenDefault().isPresent()) {
      return Optional.of(new Lookup.Found(schema.defaultValue()));
    }
    if (all.requires(name)) {
      return Optional.empty();
    }
    Object zero =
        Map.of("string", "", "number", 0L, "integer", 0L, "boolean", false)
            .get(Fields.text(schema.type()));
    return zero != null || Fields.list(schema.type()).contains("null")
        ? Optional.of(new Lookup.Found(zero))
        : Optional.empty();
  }

  private Ending below(@Nullable Object value, Ref ref, String subject, String noun) {
    Optional<Lookup.Found> found = Lookup.at(value, ref.moves());
    return found.isPresent()
        ? Ending.success(found.get().value())
        : failed(
            ref,
            noun + " " + ref.path() + " not found",
            Lookup.whyNot(value, ref.moves(), subject));
  }

  private Ending failed(Ref ref, String upstream, String reason) {
    StepFailure failure =
        grammar.isNew()
            ? new StepFailure(
                FlowResult.Failed.of(ErrorCode.EXPRESSION_FAILURE, upstream),
                upstream + ": " + reason,
                false)
            : StepFailure.fault(
                grammar, ErrorCode.EXPRESSION_FAILURE, "failed to resolve value", reason);
    failure.at(flow.at(ref.pathText() != null ? ref.pathText() : ref.node()));
    return Ending.of(failure);
  }
}
