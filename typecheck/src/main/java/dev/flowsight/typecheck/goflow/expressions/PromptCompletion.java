package dev.flowsight.typecheck.goflow.expressions;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.lowering.Cursor;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Completion and hover inside a template. */
public final class PromptCompletion {
  private PromptCompletion() {}

  /** {@code step} is null outside any step. */
  static void assist(
      FileContext file, @Nullable GoflowStep step, Scalar scalar, Template template) {
    Lowering lower = file.lower();
    Cursor cursor = lower.cursor();
    Span first = scalar.spanOf(template.path().get(0).nameSpan());
    List<Candidate> roots =
        List.of(
            Candidate.of(
                Candidate.Kind.VARIABLE,
                "inputs",
                Type.UNKNOWN,
                "The workflow's inputs: {{inputs.NAME}}."),
            Candidate.of(
                Candidate.Kind.VARIABLE,
                "steps",
                Type.UNKNOWN,
                "The answers of earlier steps: {{steps.ID.output}}."));
    cursor.offer(first, () -> roots);
    for (Candidate root : roots) {
      if (root.label().equals(template.name(0))) {
        cursor.describe(first, root.label(), root.doc());
      }
    }
    if (template.name(0).equals("steps") && template.path().size() > 1) {
      if (step != null) {
        offerReadableSteps(file, step, scalar.spanOf(template.path().get(1).nameSpan()));
      }
      if (template.path().size() > 2) {
        MemberCheck.select(
            lower,
            GoflowKeys.OUTPUT_OF_STEP,
            "",
            template.name(2),
            scalar.spanOf(template.path().get(2).nameSpan()),
            null);
      }
    }
  }

  /** Offers the ancestors; before there are any, each step that could become one. */
  public static void offerReadableSteps(FileContext file, GoflowStep step, Span span) {
    Cursor cursor = file.lower().cursor();
    if (!cursor.isOn(span)) {
      return;
    }
    boolean waits = !step.dependsOn().isEmpty();
    cursor.restrict(
        span,
        name -> {
          LevelOrder.Relation relation = file.order().relation(name, step.id());
          return relation == LevelOrder.Relation.ANCESTOR
              || ((!waits || relation == LevelOrder.Relation.UNCLEAR)
                  && relation != LevelOrder.Relation.ITSELF
                  && relation != LevelOrder.Relation.DESCENDANT);
        });
  }
}
