package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks one step. It runs as a unit, so it reads other steps only through tables. */
final class StepCheck implements StructureCheck.Hook {
  private static final List<String> OPERATORS =
      List.of("contains", "not_contains", "equals", "not_equals");

  private final Lowering lower;
  private final Node node;
  private final String id;
  private final LevelOrder order;
  private final PromptTemplateCheck prompts;

  StepCheck(Lowering lower, Node node, InputCheck inputs, LevelOrder order) {
    this.lower = lower;
    this.node = node;
    this.id = GoYamlFields.text(node, "id");
    this.order = order;
    this.prompts = new PromptTemplateCheck(lower, inputs, order, node);
  }

  /** Returns the inputs that the step reads. */
  Set<String> run(
      Type.Struct keys, Decoding reading, AgentDeclarationCheck agents, boolean anotherLacksId) {
    new StructureCheck(lower, reading, this).checkRoot(node, keys);
    declare(anotherLacksId);
    if (node.get("agent").orElse(null) instanceof Scalar agent) {
      agents.use(agent);
    }
    Node condition = GoYamlFields.section(node, "condition");
    if (node.get("condition").orElse(null) instanceof Mapping) {
      tested(condition);
      operators(condition);
    }
    dependencies(GoYamlFields.text(condition, "step"));
    return prompts.usedInputs;
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (value instanceof Scalar scalar) {
      if (expected == GoflowKeys.PROMPT) {
        prompts.check(scalar);
      } else if (expected == GoflowKeys.TIMEOUT) {
        timeout(scalar);
      } else if (expected instanceof Type.Text) {
        prompts.checkOther(scalar, expected);
      }
    }
    return false;
  }

  private void declare(boolean anotherLacksId) {
    Scalar name = GoYamlFields.scalar(node, "id");
    Span head = StructureCheck.head(node);
    if (name != null) {
      lower.add(
          Symbol.of(stepId(id), name.textSpan(), node.span(), GoflowKeys.OUTPUT_OF_STEP)
              .described(
                  GoYamlFields.text(node, "agent"), GoYamlFields.text(node, "prompt").strip()));
    }
    boolean illShaped =
        !(node instanceof Mapping) || (node.has("id") && node.scalar("id").isEmpty());
    if (name == null ? node.broken() || illShaped : name.broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, "", head));
    } else if (name == null && anotherLacksId) {
      lower.add(
          Finding.error(
              Code.MISSING_KEY, head, "the key \"id\" is missing, and only one step may lack it"));
    } else if (name == null && !node.has("name") && GoYamlFields.misspelt(node, "id") == null) {
      lower.add(
          Finding.warning(
              Code.MISSING_KEY, head, "the key \"id\" is missing, so nothing can name this step"));
    }
  }

  /** Only these make edges; what the step does with a dependency decides the edge's kind. */
  private void dependencies(String tested) {
    Set<String> seen = new HashSet<>();
    for (Node item : node.items("depends_on")) {
      if (!(item instanceof Scalar need) || (need.isNull() && !need.isAbsent())) {
        continue;
      }
      SymbolId source = stepId(need.text());
      boolean quiet =
          need.isAbsent() || order.relation(need.text(), id) != LevelOrder.Relation.MISSING;
      lower.add(Reference.to(source, need.textSpan()).whenMissing(quiet ? null : Severity.ERROR));
      lower
          .cursor()
          .restrict(
              need.textSpan(),
              name ->
                  name.equals(need.text())
                      || !GoYamlFields.texts(node, "depends_on").contains(name));
      if (seen.add(need.text())) {
        boolean read = prompts.usedSteps.contains(need.text());
        Edge.Kind kind =
            need.text().equals(tested)
                ? Edge.Kind.CONDITION
                : read ? Edge.Kind.DATA : Edge.Kind.ORDER;
        Edge edge = Edge.of(source, stepId(id), kind, need.textSpan());
        lower.add(kind == Edge.Kind.ORDER ? edge : edge.carrying("output", Type.text()));
      }
    }
  }

  private void tested(Node condition) {
    if (!(condition.get("step").orElse(null) instanceof Scalar source)) {
      return;
    }
    Span span = source.textSpan();
    boolean named = GoYamlFields.scalar(condition, "step") != null;
    lower.add(Reference.to(stepId(source.text()), span).whenMissing(named ? Severity.ERROR : null));
    prompts.restrict(span);
    switch (named ? order.relation(source.text(), id) : LevelOrder.Relation.UNCLEAR) {
      case MISSING, UNCLEAR, ANCESTOR -> {}
      case ITSELF ->
          lower.add(
              Finding.error(Code.DEPENDENCY_CYCLE, span, "a condition cannot test its own step"));
      default ->
          prompts.missing(
              Severity.ERROR,
              source.text(),
              span,
              "a condition can test only a step that this one depends on, and "
                  + Spelling.quote(source.text())
                  + " is not one");
    }
  }

  private void operators(Node condition) {
    String deciding = null;
    for (String operator : OPERATORS.subList(0, lower.asDocumented() ? 4 : 3)) {
      Entry entry = condition.entry(operator).orElse(null);
      // A null beside another operator is just a key left blank.
      if (entry == null
          || !(entry.value() instanceof Scalar operand)
          || (operand.isNull() && hasOperand(condition))) {
        continue;
      }
      String name = Spelling.quote(operator);
      if (GoYamlFields.text(condition, operator).isEmpty()) {
        lower.add(
            Finding.warning(
                Code.INEFFECTIVE_VALUE,
                entry.nameSpan(),
                name + " is empty, so goflow ignores it"));
      } else if (deciding != null) {
        lower.add(
            Finding.warning(
                Code.CONFLICTING_KEYS,
                entry.nameSpan(),
                name + " is ignored, because " + deciding + " decides alone"));
      } else {
        deciding = name;
        if (operator.equals("not_equals")) {
          lower.add(
              Finding.hint(
                  Code.AS_DOCUMENTED,
                  entry.nameSpan(),
                  "goflow itself ignores \"not_equals\", and always runs this step"));
        }
      }
    }
    // With a second key, that key has a finding of its own.
    if (condition.entries().size() == 1 && condition.has("step") && !condition.broken()) {
      lower.add(
          Finding.warning(
                  Code.MISSING_KEY,
                  node.entry("condition").orElseThrow().nameSpan(),
                  "this condition has no operator, so the step always runs")
              .withHelp("add \"contains\", \"not_contains\" or \"equals\""));
    }
  }

  private static boolean hasOperand(Node condition) {
    return OPERATORS.stream()
        .anyMatch(operator -> GoYamlFields.scalar(condition, operator) != null);
  }

  private void timeout(Scalar scalar) {
    String text = scalar.text();
    if (scalar.isNull() || text.isEmpty() || GoflowStep.limit(text) != null) {
      return;
    }
    Finding finding =
        Finding.warning(
                Code.INEFFECTIVE_VALUE,
                scalar.textSpan(),
                Spelling.quote(text)
                    + " is not a positive duration, so this step has no time limit")
            .withHelp("write numbers with units, such as 90s, 5m or 1h30m");
    String joined = text.replace(" ", "");
    if (GoflowStep.limit(joined) != null) {
      finding =
          finding.withFix(Fix.replace("Change to " + joined, scalar.textSpan(), joined, true));
    } else if (Character.isDigit(text.charAt(text.length() - 1))
        && GoflowStep.limit(text + "s") != null) {
      finding =
          finding.withFix(
              Fix.replace("Change to " + text + "s", scalar.textSpan(), text + "s", false));
    }
    lower.add(finding);
  }

  private SymbolId stepId(String name) {
    return lower.id(SymbolId.Kind.STEP, "", name);
  }
}
