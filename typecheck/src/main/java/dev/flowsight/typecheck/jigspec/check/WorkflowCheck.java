package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.keys.JigSpecRole;
import dev.flowsight.typecheck.jigspec.rules.IgnoredRollbackRule;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.jigspec.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.structure.LaterDocuments;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;

/** Checks a pipeline: its declarations, its result, and each step as a cached unit. */
public final class WorkflowCheck implements StructureCheck.Hook {
  private final FileContext file;
  private final Lowering lower;
  private final Workflow workflow;

  public WorkflowCheck(Lowering lower) {
    this.file = FileContext.of(lower);
    this.lower = lower;
    this.workflow = file.workflow();
  }

  public void run() {
    LaterDocuments.report(lower, "flowsight");
    new DeclarationCheck(file).run();
    new StructureCheck(lower, file.decoding(), this).checkRoot(workflow.root(), JigSpecKeys.FILE);
    ApprovalCheck.check(file);
    lower.inputType(InputCheck.type(file));
    checkHeading();
    IgnoredRollbackRule.check(lower, workflow);
  }

  /** The walk of the keys shows each value here first. */
  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected.is(JigSpecRole.STEP)) {
      checkStep(new JigSpecStep(value));
      return true;
    } else if (expected.is(JigSpecRole.RESULT) && !(value instanceof Sequence)) {
      new OutputCheck(file).check(owner, value);
      return true;
    } else if (value instanceof Scalar scalar && JigSpecTemplates.occurIn(scalar)) {
      return mayBeTemplate(expected);
    } else if (value instanceof Scalar scalar) {
      SettingCheck.check(lower, scalar, expected);
    }
    return false;
  }

  private static boolean mayBeTemplate(Type expected) {
    return !(expected.is(JigSpecRole.WORD)
        || expected.is(JigSpecRole.PIPELINE_NAME)
        || expected instanceof Type.Struct
        || expected instanceof Type.ListOf
        || expected instanceof Type.MapOf);
  }

  private void checkStep(JigSpecStep step) {
    Node node = step.node();
    if (node instanceof Scalar scalar && scalar.isNull()) {
      lower.add(
          Finding.error(Code.MISSING_KEY, node.span(), "a step needs \"name\" and \"action\""));
    }
    lower.unit(
        step.name(),
        node,
        "",
        () -> {
          new StepCheck(file, step).run();
          return "";
        });
  }

  /** The two missing keys that the walk passes over. */
  private void checkHeading() {
    if (workflow.root() instanceof Scalar empty && empty.isNull()) {
      lower.add(Finding.error(Code.MISSING_KEY, empty.span(), "the key \"pipeline\" is missing"));
    }
    Entry pipeline = workflow.pipelineEntry();
    if (pipeline != null
        && pipeline.value() instanceof Mapping keys
        && !keys.broken()
        && workflow.name().isEmpty()) {
      lower.add(
          Finding.warning(Code.MISSING_KEY, pipeline.nameSpan(), "the key \"name\" is missing"));
    }
  }
}
