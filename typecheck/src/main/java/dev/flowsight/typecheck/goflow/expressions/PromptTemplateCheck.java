package dev.flowsight.typecheck.goflow.expressions;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.keys.GoflowRole;
import dev.flowsight.typecheck.goflow.rules.EmptyDefaultRule;
import dev.flowsight.typecheck.goflow.rules.MalformedTemplateRule;
import dev.flowsight.typecheck.goflow.rules.UnawaitedOutputRule;
import dev.flowsight.typecheck.goflow.rules.UnfilledTemplateRule;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.goflow.values.GoflowTemplates;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.lowering.TemplateTokens;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the templates of one step, or those outside all steps, and notes what they read. */
public final class PromptTemplateCheck {
  private final FileContext file;
  private final Lowering lower;
  private final @Nullable GoflowStep step;
  private final String id;
  private final Set<String> readInputs = new HashSet<>();
  private final Set<String> readSteps = new HashSet<>();

  /** {@code step} is null outside any step. */
  public PromptTemplateCheck(FileContext file, @Nullable GoflowStep step) {
    this.file = file;
    this.lower = file.lower();
    this.step = step;
    this.id = step == null ? "" : step.id();
  }

  /** The inputs that the templates so far have named. */
  public Set<String> readInputs() {
    return readInputs;
  }

  /** Whether a template so far has read this step's output. */
  public boolean readsOutputOf(String source) {
    return readSteps.contains(source);
  }

  /** Checks text whose templates are filled. */
  public void checkPrompt(Scalar scalar) {
    MalformedTemplateRule malformed = new MalformedTemplateRule(file, id, scalar);
    for (Template template : Templates.scan(scalar.text())) {
      String input = GoflowTemplates.inputIn(template);
      String source = GoflowTemplates.stepIn(template);
      if (source != null) {
        TemplateTokens.add(lower, scalar, template, 1);
        readOutput(source, nameSpan(scalar, template));
      } else if (input != null) {
        TemplateTokens.add(lower, scalar, template, -1);
        readInput(input, nameSpan(scalar, template));
      } else {
        malformed.check(template);
        mention(scalar, template);
      }
      if (lower.cursor().offset() >= 0) {
        PromptCompletion.assist(file, step, scalar, template);
      }
    }
    malformed.checkSingleBraces();
  }

  /** Checks text that is not a step's prompt, in which goflow itself fills nothing. */
  public void checkOtherText(Scalar scalar, Type slot) {
    if (slot.is(GoflowRole.PROSE)) {
      return;
    }
    boolean filled = lower.asDocumented() && UnfilledTemplateRule.docsFill(slot);
    for (Template template : Templates.scan(scalar.text())) {
      if (GoflowTemplates.isWellFormed(template)) {
        if (!filled) {
          mention(scalar, template);
        }
        UnfilledTemplateRule.report(lower, scalar, template, slot);
      }
    }
    if (filled) {
      checkPrompt(scalar);
    }
  }

  /** An undeclared input is only a warning, because the command line may still give it. */
  private void readInput(String name, Span span) {
    lower.add(new Reference(file.inputId(name), span, Severity.WARNING, GoflowTemplates.NAMING));
    EmptyDefaultRule.check(file, name, span);
    if (readInputs.add(name) && !id.isEmpty()) {
      lower.add(
          Edge.of(file.inputId(name), file.stepId(id), Edge.Kind.DATA, span)
              .carrying("", Type.text())
              .withoutWaiting());
    }
  }

  private void readOutput(String source, Span span) {
    readSteps.add(source);
    lower.add(Reference.to(file.stepId(source), span).withNaming(GoflowTemplates.NAMING));
    if (step != null) {
      new UnawaitedOutputRule(file, step).checkTemplate(source, span);
    }
  }

  /** A template that is not filled, or not yet whole, still completes and follows a rename. */
  private void mention(Scalar scalar, Template template) {
    boolean isInput = template.name(0).equals("inputs");
    if (template.path().size() > 1 && (isInput || template.name(0).equals("steps"))) {
      String name = template.name(1);
      if (isInput) {
        readInputs.add(name);
      }
      SymbolId target = isInput ? file.inputId(name) : file.stepId(name);
      lower.add(new Reference(target, nameSpan(scalar, template), null, GoflowTemplates.NAMING));
    }
  }

  /** The place of the input's name or the step's id. */
  private static Span nameSpan(Scalar scalar, Template template) {
    return scalar.spanOf(template.path().get(1).nameSpan());
  }
}
