package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The traps of {@code $if} and {@code $coalesce}. */
final class Branches {
  private final Grammar grammar;
  private final Set<String> early = new HashSet<>();
  private final Map<String, Ref> late = new LinkedHashMap<>();

  private Branches(Grammar grammar) {
    this.grammar = grammar;
  }

  static void checkCondition(Lowering lower, Node condition) {
    if (condition instanceof Scalar scalar
        && !scalar.broken()
        && PlainValues.scalar(scalar) instanceof String) {
      lower.add(
          Finding.warning(
                  Code.INEFFECTIVE_VALUE,
                  scalar.span(),
                  "this condition is text, which is always true")
              .withHelp(
                  "there are no operators or templates; a condition is a reference such as { $input: urgent }"));
    }
  }

  /** Whether a condition reads the same value, and so is false when that is absent. */
  static boolean isTested(Grammar grammar, Ref ref, List<Node> conditions) {
    for (Node condition : conditions) {
      Form form = grammar.form(condition);
      Ref test = form.isReference() ? Ref.read(condition, form, grammar) : null;
      if (test != null
          && test.source() == ref.source()
          && test.name().equals(ref.name())
          && (ref.path() + ".").replace('[', '.').startsWith((test.path() + ".").replace('[', '.'))
          && !test.moves().isEmpty()) {
        return true;
      }
    }
    return false;
  }

  /** An item of {@code $coalesce} that reads an input which may be absent, and is never null. */
  static void checkFallback(FlowScope scope, Node item) {
    Grammar grammar = scope.file.grammar();
    if (grammar.form(item) != Form.INPUT) {
      return;
    }
    Ref ref = Ref.read(item, Form.INPUT, grammar);
    Field field =
        ref.moves().size() == 1 && ref.moves().get(0) instanceof JsonPath.Key key
            ? Types.fields(scope.input()).get(key.name())
            : null;
    if (field != null
        && !field.required()
        && !Types.isVague(field.type())
        && !Types.alternatives(field.type()).contains(Type.NULL)
        && !(grammar.documented() && (field.defaultText() != null || ref.onSkip().useDefault()))) {
      scope
          .file
          .lower()
          .add(
              Finding.warning(
                      Code.INEFFECTIVE_VALUE,
                      ref.nameSpan(),
                      "without "
                          + Spelling.quote(field.name())
                          + " in the input this fails, since $coalesce passes over null only")
                  .withHelp("write { $if: { $input: x }, then: { $input: x }, else: DEFAULT }"));
    }
  }

  /** 0.13 decides which steps to start before any has run, and does not come back to it. */
  static void checkLateChoices(FileContext file, Node flow) {
    Branches branches = new Branches(file.grammar());
    for (Node step : flow.items("steps")) {
      step.get("input").ifPresent(input -> branches.walk(input, false));
      if (file.grammar().mustExecute(step)) {
        branches.early.add(step.text("id").orElse(""));
      }
    }
    flow.get("output").ifPresent(output -> branches.walk(output, false));
    branches.late.keySet().removeAll(branches.early);
    for (Ref ref : branches.late.values()) {
      file.lower()
          .add(
              Finding.warning(
                      Code.ENGINE_DEFECT,
                      ref.nameSpan(),
                      "StepFlow 0.13 never starts "
                          + Spelling.quote(ref.name())
                          + ", because only another step's result leads to it")
                  .withHelp(
                      "give it \"mustExecute: true\", or choose by the flow's input; flowsight runs it either way"));
    }
  }

  private void walk(Node node, boolean chosenLate) {
    Form form = grammar.form(node);
    if (form == Form.STEP) {
      Ref ref = Ref.read(node, form, grammar);
      if (chosenLate) {
        late.putIfAbsent(ref.name(), ref);
      } else {
        early.add(ref.name());
      }
    } else if (form == Form.COALESCE) {
      boolean after = chosenLate;
      for (Node item : node.items(form.key())) {
        walk(item, after);
        after |= !grammar.stepsIn(item).isEmpty();
      }
    } else if (form != Form.LITERAL) {
      boolean byStep =
          form == Form.IF && !grammar.stepsIn(node.get(form.key()).orElseThrow()).isEmpty();
      for (Entry entry : node.entries()) {
        walk(entry.value(), chosenLate || (byStep && !entry.name().equals(form.key())));
      }
      for (Node item : node.items()) {
        walk(item, chosenLate);
      }
    }
  }
}
