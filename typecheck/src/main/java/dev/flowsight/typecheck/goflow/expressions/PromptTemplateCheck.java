package dev.flowsight.typecheck.goflow.expressions;

import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.ListEdits;
import dev.flowsight.typecheck.goflow.check.InputCheck;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.fixes.SystemPromptPort;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.rules.MalformedTemplateRule;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.lowering.Cursor;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.lowering.TemplateTokens;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The templates in one step's prompt, or as documented in an agent's. */
public final class PromptTemplateCheck {
  public static final Naming NAMING =
      new Naming(
          "[a-zA-Z0-9_-]+",
          "hold only ASCII letters, digits, \"_\" and \"-\", as a template needs");

  private final Lowering lower;
  private final InputCheck inputs;
  private final LevelOrder order;
  private final @Nullable Node step;
  private final String id;

  /** The inputs that were read. */
  public final Set<String> usedInputs = new HashSet<>();

  /** The steps whose outputs were read. */
  public final Set<String> usedSteps = new HashSet<>();

  /** {@code step} is null outside any step. */
  public PromptTemplateCheck(
      Lowering lower, InputCheck inputs, LevelOrder order, @Nullable Node step) {
    this.lower = lower;
    this.inputs = inputs;
    this.order = order;
    this.step = step;
    this.id = step == null ? "" : GoYamlFields.text(step, "id");
  }

  public static boolean holdsTemplate(String text) {
    for (Template template : Templates.scan(text)) {
      if (isFilled(template)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isFilled(Template template) {
    return GoflowStep.inputIn(template) != null || GoflowStep.outputIn(template) != null;
  }

  /** Checks a value that is not a step's prompt, in which goflow fills nothing. */
  public void checkOther(Scalar scalar, Type expected) {
    boolean documented = expected == GoflowKeys.SYSTEM_PROMPT || expected == GoflowKeys.OPERAND;
    for (Template template :
        expected == GoflowKeys.PROSE ? List.<Template>of() : Templates.scan(scalar.text())) {
      if (!isFilled(template)) {
        continue;
      }
      Span span = scalar.spanOf(template.span());
      String message = "goflow fills templates only in a step's prompt; this one stays as it is";
      Finding finding;
      if (documented && lower.asDocumented()) {
        finding =
            Finding.hint(
                Code.AS_DOCUMENTED, span, "goflow itself fills templates only in a step's prompt");
      } else {
        finding =
            Finding.warning(Code.LITERAL_TEMPLATE, span, message)
                .withHelp(
                    documented ? "goflow's docs say otherwise; --as-documented follows them" : "");
        mention(scalar, template);
      }
      Optional<Fix> port =
          expected == GoflowKeys.SYSTEM_PROMPT
              ? new SystemPromptPort(lower, lower.root()).port(scalar)
              : Optional.empty();
      lower.add(port.isPresent() ? finding.withFix(port.get()) : finding);
    }
    if (documented && lower.asDocumented()) {
      check(scalar);
    }
  }

  public void check(Scalar scalar) {
    MalformedTemplateRule nearMisses =
        new MalformedTemplateRule(
            lower, scalar, inputs, name -> order.relation(name, id) != LevelOrder.Relation.MISSING);
    for (Template template : Templates.scan(scalar.text())) {
      String input = GoflowStep.inputIn(template);
      String source = GoflowStep.outputIn(template);
      if (input == null && source == null) {
        nearMisses.check(template);
        mention(scalar, template);
      } else {
        Span name = scalar.spanOf(template.path().get(1).nameSpan());
        TemplateTokens.add(lower, scalar, template, source == null ? -1 : 1);
        if (source != null) {
          readOutput(source, name);
        } else if (input != null) {
          readInput(input, name);
        }
      }
      if (lower.cursor().offset() >= 0) {
        assist(scalar, template);
      }
    }
    nearMisses.checkSingleBraces();
  }

  private void readInput(String name, Span span) {
    inputs.use(name, span);
    if (usedInputs.add(name) && !id.isEmpty()) {
      lower.add(
          Edge.of(inputs.id(name), stepId(id), Edge.Kind.DATA, span)
              .carrying("", Type.text())
              .withoutWaiting());
    }
  }

  private void readOutput(String source, Span span) {
    usedSteps.add(source);
    lower.add(Reference.to(stepId(source), span).withNaming(NAMING));
    checkOrder(source, span);
  }

  /** Reports an output that may not exist when this step starts. */
  public void checkOrder(String source, Span span) {
    LevelOrder.Relation relation =
        step == null ? LevelOrder.Relation.UNCLEAR : order.relation(source, id);
    String name = Spelling.quote(source);
    switch (relation) {
      case ITSELF ->
          lower.add(
              Finding.error(
                  Code.DEPENDENCY_CYCLE,
                  span,
                  "this step reads its own output, which does not exist yet"));
      case DESCENDANT, LATER ->
          missing(
              Severity.ERROR,
              source,
              span,
              name + " runs after this step, so its output does not exist yet");
      case BESIDE ->
          missing(
              Severity.WARNING,
              source,
              span,
              name
                  + " runs at the same time as this step, which nearly always fails for want of its output");
      case EARLIER ->
          missing(
              Severity.WARNING,
              source,
              span,
              "this step does not depend on " + name + ", which only happens to run first");
      default -> {}
    }
  }

  /** Reports a step that is read and not waited for. */
  public void missing(Severity severity, String source, Span span, String message) {
    Entry misspelt = step == null ? null : misspeltList(step);
    if (severity == Severity.WARNING
        && step != null
        && misspelt != null
        && GoYamlFields.texts(step, misspelt.name()).contains(source)) {
      return;
    }
    Finding finding = Finding.of(severity, Code.MISSING_DEPENDENCY, span, message);
    if (order.isCircular(source, id)) {
      lower.add(
          finding.withHelp(
              Spelling.quote(source)
                  + " needs this step too, so one of the two must do without the other"));
      return;
    }
    String title = "Add " + Spelling.quote(source) + " to depends_on";
    Optional<Edit> edit =
        step == null || misspelt != null
            ? Optional.empty()
            : ListEdits.append(lower.text(), step, "depends_on", source);
    lower.add(
        edit.isPresent() && step != null
            ? finding.withFix(
                new Fix(
                    title,
                    List.of(edit.get()),
                    !ListEdits.isSwallowed(lower.text(), step, "depends_on", source)))
            : finding.withHelp("only depends_on makes a step wait"));
  }

  /** Then the cure is to correct that key, not to add a second list. */
  private static @Nullable Entry misspeltList(Node step) {
    Field list = Objects.requireNonNull(GoflowKeys.UPSTREAM.step.fields().get("depends_on"));
    for (Entry entry : step.entries()) {
      if (list.mistakes().contains(entry.name())) {
        return entry;
      }
    }
    return GoYamlFields.misspelt(step, list.name());
  }

  /** A template that is not filled, or not yet whole, still completes and follows a rename. */
  private void mention(Scalar scalar, Template template) {
    boolean isInput = template.name(0).equals("inputs");
    if (template.path().size() > 1 && (isInput || template.name(0).equals("steps"))) {
      String name = template.name(1);
      if (isInput) {
        usedInputs.add(name);
      }
      lower.add(
          new Reference(
              isInput ? inputs.id(name) : stepId(name),
              scalar.spanOf(template.path().get(1).nameSpan()),
              null,
              NAMING));
    }
  }

  private void assist(Scalar scalar, Template template) {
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
      restrict(scalar.spanOf(template.path().get(1).nameSpan()));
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
  public void restrict(Span span) {
    if (step != null && lower.cursor().isOn(span)) {
      boolean waits = !GoYamlFields.texts(step, "depends_on").isEmpty();
      lower
          .cursor()
          .restrict(
              span,
              name -> {
                LevelOrder.Relation relation = order.relation(name, id);
                return relation == LevelOrder.Relation.ANCESTOR
                    || ((!waits || relation == LevelOrder.Relation.UNCLEAR)
                        && relation != LevelOrder.Relation.ITSELF
                        && relation != LevelOrder.Relation.DESCENDANT);
              });
    }
  }

  private SymbolId stepId(String name) {
    return lower.id(SymbolId.Kind.STEP, "", name);
  }
}
