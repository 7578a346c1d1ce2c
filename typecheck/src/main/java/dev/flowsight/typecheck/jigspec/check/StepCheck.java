package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.context.StepOutputTypes;
import dev.flowsight.typecheck.jigspec.expressions.TemplateTyping;
import dev.flowsight.typecheck.jigspec.keys.JigSpecAction;
import dev.flowsight.typecheck.jigspec.rules.ClosedGateRule;
import dev.flowsight.typecheck.jigspec.rules.IgnoredMultiRule;
import dev.flowsight.typecheck.jigspec.rules.UndeclaredCodeOutputsRule;
import dev.flowsight.typecheck.jigspec.rules.UnknownActionRule;
import dev.flowsight.typecheck.jigspec.rules.UnusableStepNameRule;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.jigspec.syntax.StepGate;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.schemas.CircularRefs;
import dev.flowsight.typecheck.schemas.DeclaredSchema;
import dev.flowsight.typecheck.schemas.UncheckedKeywords;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Checks one step. It runs as a cached unit, so it learns of other steps only from lookups. */
final class StepCheck {
  private final FileContext file;
  private final Lowering lower;
  private final JigSpecStep step;
  private final String name;

  StepCheck(FileContext file, JigSpecStep step) {
    this.file = file;
    this.lower = file.lower();
    this.step = step;
    this.name = step.name();
  }

  void run() {
    JigSpecAction action = step.documentedAction();
    declare();
    Type gateFile = values(action != null).checkStep();
    if (action == null) {
      UnknownActionRule.check(lower, step);
      noteUnpublishedAction();
      return;
    }
    StepGate gate = step.when();
    if (gate != null) {
      checkGate(gate, gateFile);
    }
    if (action == JigSpecAction.CODE) {
      UndeclaredCodeOutputsRule.check(lower, step);
      declareCodeOutputs();
      lower.add(
          new Unchecked(
              "code step",
              name,
              false,
              "its JavaScript is checked only by running it",
              "run --mock",
              head()));
    } else if (action == JigSpecAction.INPUT) {
      IgnoredMultiRule.check(lower, step.human());
    }
    // Under a key that the docs have not shown, a template may still make the step wait.
    for (Entry entry : step.unknownEntries()) {
      values(false).checkUnknown(entry);
    }
  }

  private ValueCheck values(boolean strict) {
    return new ValueCheck(file, step, TemplateTyping.forStep(file, step, strict));
  }

  private void declare() {
    for (JigSpecStep inner : step.nestedSteps()) {
      lower.add(symbol(inner, name, Type.UNKNOWN).whenRepeated(null));
    }
    if (name.isEmpty()) {
      if (!step.isOldForm()) {
        lower.add(new Gap(SymbolId.Kind.STEP, "", head()));
      }
      return;
    }
    Type outputs = StepOutputTypes.of(step, file.stepId(name));
    Symbol symbol = symbol(step, "", outputs);
    lower.add(symbol);
    Node schema = step.ai().outputSchema();
    if (schema != null) {
      CircularRefs.report(lower, schema);
      if (ShorthandSchemas.isJsonSchema(schema)) {
        DeclaredSchema.checkKeywords(lower, schema);
      } else {
        UncheckedKeywords.report(lower, schema);
      }
      lower.add(new Inlay(step.nameScalar().span(), outputs));
    }
    UnusableStepNameRule.check(lower, name, symbol.name());
  }

  private Symbol symbol(JigSpecStep named, String inside, Type outputs) {
    return Symbol.of(
            file.stepId(inside, named.name()),
            named.nameScalar().textSpan(),
            named.node().span(),
            outputs)
        .described(named.actionWord(), named.summary())
        .withNaming(JigSpecTemplates.STEP_NAME);
  }

  private void declareCodeOutputs() {
    for (Node item : step.code().outputNames()) {
      if (item instanceof Scalar output && !name.isEmpty()) {
        lower.add(
            Symbol.of(
                    StepOutputTypes.fieldOf(file.stepId(name), output.text()),
                    output.textSpan(),
                    output.span(),
                    Type.UNKNOWN)
                .withNaming(Naming.fixed("stay the key that the step's code returns")));
      }
    }
  }

  private void noteUnpublishedAction() {
    String written = step.actionWord();
    if (JigSpecAction.named(written).isPresent() || written.contains("/")) {
      lower.add(
          Unchecked.unknowable(
              "action", written, "its keys and outputs are not published", head()));
    }
  }

  private void checkGate(StepGate gate, Type fileType) {
    Scalar named = gate.file();
    if (named != null) {
      ClosedGateRule.checkFile(lower, named);
    }
    Scalar value = gate.value();
    Type possible = fileType == Type.BOOL ? Type.choice("true", "false") : fileType;
    if (value == null
        || !(possible instanceof Type.Choice choice)
        || JigSpecTemplates.occurIn(value)) {
      return;
    }
    Set<String> options = choice.options().keySet();
    List<Candidate> candidates = new ArrayList<>();
    for (String option : options) {
      candidates.add(Candidate.of(Candidate.Kind.VALUE, option, Type.text(), ""));
    }
    lower.cursor().offer(value.textSpan(), () -> candidates);
    ClosedGateRule.checkValue(lower, value, options);
  }

  private Span head() {
    return StructureCheck.head(step.node());
  }
}
