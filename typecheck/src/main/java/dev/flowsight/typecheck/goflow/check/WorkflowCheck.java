package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.goflow.context.FileContext;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.keys.GoflowRole;
import dev.flowsight.typecheck.goflow.rules.InvalidKeyVariableRule;
import dev.flowsight.typecheck.goflow.rules.MisplacedAgentRule;
import dev.flowsight.typecheck.goflow.rules.UnknownReportFormatRule;
import dev.flowsight.typecheck.goflow.rules.UnusedInputOrAgentRule;
import dev.flowsight.typecheck.goflow.syntax.AgentDeclaration;
import dev.flowsight.typecheck.goflow.syntax.GoflowStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.GoMapping;
import dev.flowsight.typecheck.structure.LaterDocuments;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Checks a workflow: everything around the steps, and each step as a cached unit. */
public final class WorkflowCheck implements StructureCheck.Hook {
  private final FileContext file;
  private final Lowering lower;
  private final PromptTemplateCheck templates;
  private final Set<String> readInputs = new HashSet<>();
  private final Set<String> usedAgents = new LinkedHashSet<>();
  private boolean oneLacksId;

  public WorkflowCheck(Lowering lower) {
    this.file = FileContext.of(lower);
    this.lower = lower;
    this.templates = new PromptTemplateCheck(file, null);
  }

  public void run() {
    InputCheck.declare(file);
    LaterDocuments.report(lower, GoflowKeys.LANGUAGE);
    new AgentDeclarationCheck(file).run();
    new StructureCheck(lower, file.decoding(), this)
        .checkRoot(file.workflow().root(), file.keys().workflow());
    readInputs.addAll(templates.readInputs());
    checkStepList();
    OutputCheck.check(file);
    if (lower.asDocumented()) {
      new DocumentedFeatureCheck(file).run();
    }
    lower.inputType(InputCheck.type(file, readInputs));
    lower.outputType("output", Type.text());
  }

  /** The walk of the keys shows each value here first. */
  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected.is(GoflowRole.STEP) && !GoMapping.isNull(value)) {
      checkStep(new GoflowStep(value));
      return true;
    }
    if (expected.is(GoflowRole.AGENT)) {
      // AgentSourceRule has spoken for all its keys, but completion still needs them.
      return lower.cursor().offset() < 0 && AgentDeclaration.lacksSource(value);
    }
    if (value instanceof Scalar scalar && !scalar.isNull() && !scalar.text().isEmpty()) {
      if (expected.is(GoflowRole.REPORT_FORMAT)) {
        UnknownReportFormatRule.check(lower, scalar);
      } else if (expected.is(GoflowRole.VARIABLE_NAME)) {
        InvalidKeyVariableRule.check(lower, scalar);
      } else if (expected instanceof Type.Text) {
        templates.checkOtherText(scalar, expected);
      }
    }
    return false;
  }

  private void checkStep(GoflowStep step) {
    String id = step.id();
    Node node = step.node();
    boolean anotherLacksId = id.isEmpty() && oneLacksId;
    oneLacksId |= id.isEmpty() && node instanceof Mapping && !node.broken();
    usedAgents.add(step.agent());
    readInputs.addAll(
        lower.unit(id, node, anotherLacksId, () -> new StepCheck(file, step).run(anotherLacksId)));
  }

  /** What is unused shows only when all the steps could be read. */
  private void checkStepList() {
    Node root = file.workflow().root();
    Entry steps = file.workflow().stepsEntry();
    if (GoMapping.isNull(root)) {
      lower.add(
          Finding.error(Code.MISSING_KEY, root.span(), "a workflow needs \"name\" and \"steps\""));
    } else if (steps == null || !(steps.value() instanceof Sequence) || steps.value().broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, "", StructureCheck.head(root)));
    } else if (file.workflow().steps().isEmpty()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE, steps.nameSpan(), "a workflow needs at least one step"));
    } else if (lower.document().errors().isEmpty()) {
      MisplacedAgentRule.check(file, usedAgents);
      UnusedInputOrAgentRule.check(file, readInputs, usedAgents);
    }
  }
}
