package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.RuntimeValue;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.keys.ScopeKeys;
import dev.flowsight.typecheck.arcaflow.rules.AssumedSchemaRule;
import dev.flowsight.typecheck.arcaflow.rules.DisabledDependencyRule;
import dev.flowsight.typecheck.arcaflow.rules.MissingDeployerRule;
import dev.flowsight.typecheck.arcaflow.rules.MissingSchemaRule;
import dev.flowsight.typecheck.arcaflow.rules.OlderEngineSyntaxRule;
import dev.flowsight.typecheck.arcaflow.rules.UnsupportedVersionRule;
import dev.flowsight.typecheck.arcaflow.rules.UnsupportedYamlRule;
import dev.flowsight.typecheck.arcaflow.rules.UnusedInputRule;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.ScopeDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Checks a whole workflow: its own keys, then the input, each step and each output. */
public final class WorkflowCheck {
  private final FileContext context;
  private final Lowering lower;
  private final Workflow workflow;
  private final Node root;

  /** Completion and hover may rest on the schema of a plugin's other version; no error may. */
  public static void checkFile(Lowering lower) {
    boolean probing = lower.cursor().offset() >= 0;
    WorkflowCheck check = new WorkflowCheck(lower, src -> probing);
    check.run();
    if (!probing) {
      AssumedSchemaRule.check(
          check.context, (again, assumed) -> new WorkflowCheck(again, assumed::contains).run());
    }
  }

  private WorkflowCheck(Lowering lower, Predicate<String> mayAssume) {
    this.context = new FileContext(lower, mayAssume, WorkflowCheck::input);
    this.lower = lower;
    this.workflow = context.workflow();
    this.root = workflow.root();
  }

  private void run() {
    UnsupportedYamlRule.check(lower);
    if (root instanceof Scalar scalar && scalar.isAbsent()) {
      lower
          .cursor()
          .offer(
              Span.at(lower.cursor().offset()),
              () -> ArcaflowKeys.ROOT.fields().values().stream().map(Candidate::key).toList());
      if (lower.document().errors().isEmpty()) {
        lower.add(
            Finding.error(
                Code.MISSING_KEY,
                Span.at(0),
                "this workflow is empty; it needs version, input, steps and outputs"));
      }
      return;
    }
    keys();
    lower.inputType(context.input().type());
    Set<String> read = steps();
    RuntimeValue success = new OutputCheck(context).run();
    for (Entry output : workflow.outputEntries().values()) {
      read.addAll(UnusedInputRule.readIn(output.value()));
    }
    UnusedInputRule.report(context, read);
    new DisabledDependencyRule(context).check();
    MissingDeployerRule.check(lower, workflow.steps().values());
    lower.export(context.subWorkflows().exports(workflow.steps().values(), success));
  }

  private void keys() {
    Type.Struct keys =
        workflow.hasSingleOutput() ? ArcaflowKeys.withSingleOutput() : ArcaflowKeys.ROOT;
    if (OlderEngineSyntaxRule.reportMissingVersion(lower, root)) {
      keys = keys.with(ArcaflowKeys.field(keys, "version").withDefault(ArcaflowKeys.VERSION));
    }
    Node input = workflow.inputEntry().map(Entry::value).orElse(null);
    new UntaggedKeysCheck(context, (node, outer) -> node == input)
        .check(root, keys, StructureCheck.head(root));
    workflow.version().ifPresent(version -> UnsupportedVersionRule.check(lower, version));
  }

  private static FileContext.Input input(FileContext context) {
    Entry entry = context.workflow().inputEntry().orElse(null);
    if (entry == null) {
      return FileContext.Input.UNKNOWN;
    }
    Node scope = entry.value();
    return context
        .lower()
        .unit(
            "input",
            entry,
            "",
            () -> {
              new UntaggedKeysCheck(context).check(scope, ScopeKeys.SCOPE, entry.key().span());
              return new FileContext.Input(
                  new ScopeCheck(context, "", new ScopeDeclaration(scope)).run(),
                  WorkflowMappings.isDamaged(scope));
            });
  }

  /** Returns the inputs that they read. */
  private Set<String> steps() {
    Set<String> read = new HashSet<>();
    Node steps = workflow.stepsNode().orElse(root);
    if (workflow.steps().isEmpty() || steps.broken() || root.broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, "", StructureCheck.head(steps)));
    }
    for (ArcaflowStep step : workflow.steps().values()) {
      read.addAll(
          lower.unit(
              "steps/" + step.id(), step.entry(), "", () -> new StepCheck(context, step).run()));
    }
    new MissingSchemaRule(context).check();
    return read;
  }
}
