package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.GoMapping;
import dev.flowsight.typecheck.structure.LaterDocuments;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.zenflow.context.AgentSummary;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.context.IncludedWorkflows;
import dev.flowsight.typecheck.zenflow.context.StepScopes;
import dev.flowsight.typecheck.zenflow.expressions.CelScope;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.keys.ZenflowRole;
import dev.flowsight.typecheck.zenflow.rules.BidiCharacterRule;
import dev.flowsight.typecheck.zenflow.rules.MalformedJsonRule;
import dev.flowsight.typecheck.zenflow.rules.OverlongTextRule;
import dev.flowsight.typecheck.zenflow.rules.UnknownVersionRule;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.SectionKey;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** The top of a workflow file. Each step and each agent is a unit of its own. */
public final class WorkflowCheck {
  private final Lowering lower;
  private final Workflow workflow;
  private final StepScopes scopes;

  public WorkflowCheck(Lowering lower) {
    this.lower = lower;
    this.workflow = Workflow.of(lower.file(), lower.root());
    this.scopes = new StepScopes(workflow);
  }

  public void check() {
    checkFile();
    checkKeys();
    checkHeader();
    FileContext context = new FileContext(lower, workflow, scopes, checkAgents());
    new IncludeStepCheck(lower, context).checkNamedIncludes(workflow, scopes);
    int depth = checkSteps(context);
    lower.inputType(ZenflowKeys.INPUT);
    lower.outputType("output", context.lastResult(StepScopes.TOP, scopes.topSteps()));
    lower.export(new IncludedWorkflows.Depth(depth));
  }

  private void checkFile() {
    String text = lower.text();
    if (text.length() > PromptText.LARGEST_FILE / 3
        && text.getBytes(StandardCharsets.UTF_8).length > PromptText.LARGEST_FILE) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              StructureCheck.head(workflow.node()),
              "zenflow loads no file over 1 MiB"));
    }
    if (workflow.isJson() && lower.document().errors().isEmpty()) {
      MalformedJsonRule.check(lower);
    }
    LaterDocuments.report(lower, ZenflowKeys.LANGUAGE);
  }

  private void checkKeys() {
    Node root = workflow.node();
    if (GoMapping.isNull(root)) {
      lower.add(
          Finding.error(Code.MISSING_KEY, Span.at(0), "a workflow needs \"name\" and \"steps\""));
    }
    StructureCheck.Hook units =
        (value, expected, owner) ->
            expected.is(ZenflowRole.AGENT)
                || (expected.is(ZenflowRole.STEP) && !GoMapping.isNull(value));
    new StructureCheck(lower, new ZenflowDecoding(workflow.isJson()), units)
        .checkRoot(root, ZenflowKeys.WORKFLOW);
    SectionKey steps = workflow.stepsKey();
    if (steps.value() instanceof Sequence list
        && !list.items().isEmpty()
        && scopes.topSteps().isEmpty()) {
      lower.add(Finding.error(Code.INVALID_VALUE, steps.nameSpan(), "every step is empty"));
    }
    if (steps.isBroken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, StepScopes.TOP, root.span()));
    }
    // With "agents" misspelt or misshapen, every use of an agent would repeat that one fault.
    Node agents = workflow.agentsKey().value();
    if (agents != null ? agents.broken() || !(agents instanceof Mapping) : workflow.isDamaged()) {
      lower.add(new Gap(SymbolId.Kind.AGENT, "", root.span()));
    }
  }

  private void checkHeader() {
    if (workflow.nameKey().value() instanceof Scalar name) {
      BidiCharacterRule.check(lower, name);
    }
    if (workflow.descriptionKey().value() instanceof Scalar description) {
      BidiCharacterRule.check(lower, description);
      OverlongTextRule.check(lower, workflow.descriptionKey(), "shorten it");
    }
    UnknownVersionRule.check(lower, workflow);
  }

  private Map<String, AgentSummary> checkAgents() {
    Map<String, AgentSummary> summaries = new HashMap<>();
    for (AgentSection agent : workflow.agents().values()) {
      boolean used = scopes.usesAgent(agent.name());
      summaries.put(
          agent.name(),
          lower.unit(
              "agent " + agent.name(),
              agent.definition(),
              used,
              () -> new AgentSectionCheck(lower, agent, used).check()));
    }
    return summaries;
  }

  /** Returns how many levels of includes lie below the file. */
  private int checkSteps(FileContext context) {
    int depth = 0;
    for (int i = 0; i < scopes.topSteps().size(); i++) {
      ZenflowStep step = scopes.topSteps().get(i);
      String loopScope = scopes.loopScope(i);
      int below =
          lower.unit(
              step.id(),
              step.node(),
              loopScope,
              () -> new StepCheck(lower, CelScope.atTop(context, step, loopScope)).check());
      depth = Math.max(depth, below);
    }
    return depth;
  }
}
