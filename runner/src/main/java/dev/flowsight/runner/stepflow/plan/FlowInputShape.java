package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.mocks.ReadShape;
import dev.flowsight.typecheck.schemas.SchemaTypes;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.syntax.BuiltinArguments;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.stepflow.syntax.InputReads;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.JsonPathLookup;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The input that a flow needs: its schema, and all that it reads, since a missing path fails. */
public final class FlowInputShape {
  private final Workflow flow;

  /** The type that the place of a reference expects, by the reference's node. */
  private final Map<Node, Type> expected = new IdentityHashMap<>();

  private FlowInputShape(Workflow flow) {
    this.flow = flow;
  }

  /** With all that any branch reads. */
  public static InputShape of(Workflow flow) {
    return new InputShape(
            new FlowInputShape(flow).withReads(declared(flow), ref -> true),
            flow.grammar().documented())
        .withExample(exampleOf(flow));
  }

  /** The input of the first example or test case that is meant to succeed and fits the schema. */
  private static @Nullable Object exampleOf(Workflow flow) {
    return Stream.concat(flow.examples().stream(), flow.testCases().stream())
        .filter(example -> !example.isMeantToFail())
        .flatMap(example -> example.input().stream())
        .map(SerdeYaml::of)
        .filter(input -> input != null && schemaOf(flow).violations(input).isEmpty())
        .findFirst()
        .orElse(null);
  }

  private static FlowSchema.Plain schemaOf(Workflow flow) {
    return flow.inputSchema().map(FlowSchema::plain).orElse(FlowSchema.Plain.NONE);
  }

  /** What the input lacks of what its schema requires, and of what every run reads. */
  static List<List<String>> missing(Workflow flow, Object input) {
    Set<Node> always = InputReads.unconditional(flow);
    Type declared = schemaOf(flow).violations(input).isEmpty() ? Type.UNKNOWN : declared(flow);
    Type type = new FlowInputShape(flow).withReads(declared, ref -> always.contains(ref.node()));
    return new InputShape(type, false).missing(input);
  }

  private static Type declared(Workflow flow) {
    FlowSchema.Plain schema = schemaOf(flow);
    return SchemaTypes.forSamples(schema.schema(), schema.root());
  }

  private Type withReads(Type declared, Predicate<FlowReference> counts) {
    flow.steps().forEach(this::visit);
    flow.output().ifPresent(output -> visit(output.value(), Type.UNKNOWN));
    Type type = declared;
    for (FlowReference ref : InputReads.all(flow)) {
      if (counts.test(ref) && !ref.onSkip().documented()) {
        Type leaf = expected.getOrDefault(ref.node(), Type.UNKNOWN);
        type = ReadShape.narrow(type, ReadShape.at(JsonPathLookup.keysOf(ref.moves()), leaf));
      }
    }
    return type;
  }

  private void visit(StepflowStep step) {

    Type declared = step.inputSchema().map(schema -> schema.plain().type()).orElse(Type.UNKNOWN);
    step.input()
        .ifPresent(input -> visit(input.value(), ReadShape.narrow(takenByBuiltin(step), declared)));
  }

  private Type takenByBuiltin(StepflowStep step) {
    Optional<Builtin> builtin = builtinOf(step);
    if (builtin.isEmpty() || step.input().isEmpty()) {
      return Type.UNKNOWN;
    }
    var arguments = new BuiltinArguments(step.input().get().value());
    Type inner = calledFlow(arguments).map(called -> of(called).type()).orElse(Type.UNKNOWN);
    Type type = builtin.get().input(flow.grammar());
    type = having(type, arguments.items(), Type.list(inner));
    return having(having(type, arguments.input(), inner), arguments.initialInput(), inner);
  }

  private static Type having(Type owner, Optional<Entry> key, Type value) {
    return key.map(entry -> ReadShape.narrow(owner, ReadShape.at(List.of(entry.name()), value)))
        .orElse(owner);
  }

  private Optional<Builtin> builtinOf(StepflowStep step) {
    return step.componentPath()
        .flatMap(
            path -> Builtin.at(path.replaceFirst("^/builtin/", "/"), flow.grammar().generation()));
  }

  /** The flow that is written in the step, or in the {@code put_blob} that gives its id. */
  private Optional<Workflow> calledFlow(BuiltinArguments arguments) {
    Optional<Entry> stored =
        arguments.flowId().stream()
            .flatMap(id -> flow.grammar().stepsIn(id).stream())
            .flatMap(
                id ->
                    Optional.ofNullable(flow.stepsById().get(id))
                        .flatMap(StepflowStep::input)
                        .stream())
            .flatMap(input -> new BuiltinArguments(input.value()).data().stream())
            .findFirst();
    return arguments
        .workflow()
        .or(arguments::iteratedFlow)
        .or(() -> stored)
        .map(Entry::value)
        .filter(value -> flow.grammar().form(value) == ExpressionForm.LITERAL)
        .map(value -> new FlowExpression(value, ExpressionForm.LITERAL).operand())
        .map(node -> new Workflow(node, flow.grammar()));
  }

  private void visit(Node node, Type wanted) {
    ExpressionForm form = flow.grammar().form(node);
    var expression = new FlowExpression(node, form);
    if (form.isReference()) {
      expected.put(node, wanted);
    } else if (form == ExpressionForm.IF) {
      visit(expression.operand(), Type.BOOL);
      expression.thenBranch().ifPresent(branch -> visit(branch.value(), wanted));
      expression.elseBranch().ifPresent(branch -> visit(branch.value(), wanted));
    } else if (form == ExpressionForm.COALESCE) {
      expression.operand().items().forEach(item -> visit(item, wanted));
    } else if (form == ExpressionForm.DATA) {
      Type items = Types.resolve(wanted) instanceof Type.ListOf list ? list.items() : Type.UNKNOWN;
      node.items().forEach(item -> visit(item, items));
      for (Entry entry : node.entries()) {
        Field field = Types.fields(wanted).get(entry.name());
        visit(entry.value(), field == null ? Type.UNKNOWN : field.type());
      }
    }
  }
}
