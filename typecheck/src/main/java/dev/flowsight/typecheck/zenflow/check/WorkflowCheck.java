package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.LaterDocuments;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.zenflow.ZenflowDialect;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.rules.MalformedJsonRule;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The top of a workflow file. Each step and each agent is a unit of its own. */
public final class WorkflowCheck {
  private final Lowering lower;
  private final Workflow workflow;
  private final Section root;
  private final FileContext outline;

  public WorkflowCheck(Lowering lower) {
    this.lower = lower;
    this.workflow = Workflow.of(lower.file(), lower.root());
    this.root = workflow.keys();
    this.outline = new FileContext(lower, workflow);
  }

  public void lower() {
    List<ZenflowStep> steps = workflow.steps();
    outline.note("", steps, isWhole(root, "steps"));
    // A repeated id is one fault, so each loop's steps still get a scope of their own.
    List<String> innerScopes = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (ZenflowStep step : steps) {
      String id = step.id();
      String scope =
          ids.add(id) && !id.isEmpty() && id.indexOf('\n') < 0 ? id : "#" + innerScopes.size();
      innerScopes.add(scope);
      Optional<Section> loop = step.loop();
      if (loop.isPresent()) {
        outline.note(scope, step.innerSteps(), isWhole(loop.get(), "steps"));
      }
    }
    file();
    keys();
    for (Entry agent : root.entries("agents")) {
      outline.role(agent.name());
    }
    IncludeStepCheck inclusion = new IncludeStepCheck(lower, outline);
    inclusion.registry(root);
    int depth = 0;
    for (int i = 0; i < steps.size(); i++) {
      ZenflowStep step = steps.get(i);
      String innerScope = innerScopes.get(i);
      int below =
          lower.unit(
              step.id(),
              step.keys().node(),
              innerScope,
              () -> new StepCheck(lower, outline, "", innerScope, step, null).lower());
      depth = Math.max(depth, below);
    }
    lower.inputType(ZenflowDialect.input());
    lower.outputType("output", outline.lastResult("", steps));
    lower.export(new IncludeStepCheck.Depth(depth));
  }

  /** Whether the list or mapping under this key may be missing some of its members. */
  private static boolean isWhole(Section owner, String key) {
    Optional<Node> value = owner.value(key);
    return value.isEmpty() || !value.get().broken();
  }

  private void file() {
    String text = lower.text();
    if (text.length() > PromptText.LARGEST_FILE / 3
        && text.getBytes(StandardCharsets.UTF_8).length > PromptText.LARGEST_FILE) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              StructureCheck.head(root.node()),
              "zenflow loads no file over 1 MiB"));
    }
    if (root.json() && lower.document().errors().isEmpty()) {
      MalformedJsonRule.check(lower);
    }
    LaterDocuments.report(lower, "zenflow");
  }

  private void keys() {
    if (root.node() instanceof Scalar scalar && scalar.isNull()) {
      lower.add(
          Finding.error(Code.MISSING_KEY, Span.at(0), "a workflow needs \"name\" and \"steps\""));
    }
    StructureCheck.Hook units =
        (value, expected, owner) ->
            expected == ZenflowKeys.AGENT
                || (expected == ZenflowKeys.STEP && !(value instanceof Scalar s && s.isNull()));
    new StructureCheck(lower, new ZenflowDecoding(root.json()), units)
        .checkRoot(root.node(), ZenflowKeys.WORKFLOW);
    Optional<Entry> steps = root.entry("steps");
    if (steps.isPresent()
        && !steps.get().value().items().isEmpty()
        && root.items("steps").isEmpty()) {
      lower.add(Finding.error(Code.INVALID_VALUE, steps.get().nameSpan(), "every step is empty"));
    }
    if (!isWhole(root, "steps")) {
      lower.add(new Gap(SymbolId.Kind.STEP, "", root.node().span()));
    }
    // With "agents" misspelt or misshapen, every use of an agent would repeat that one fault.
    Optional<Node> agents = root.value("agents");
    if (agents.isPresent()
        ? agents.get().broken() || !(agents.get() instanceof Mapping)
        : root.isDamaged(ZenflowKeys.WORKFLOW)) {
      lower.add(new Gap(SymbolId.Kind.AGENT, "", root.node().span()));
    }
    PromptCheck prose = new PromptCheck(lower);
    if (root.value("name").orElse(null) instanceof Scalar name) {
      prose.refuseBidi(name);
    }
    if (root.value("description").orElse(null) instanceof Scalar description) {
      prose.refuseBidi(description);
      prose.limitLength(root.entry("description").orElseThrow(), "shorten it");
    }
    int version = root.whole("version", 1);
    if (version != 1) {
      Span span = root.value("version").orElseThrow().span();
      Finding finding =
          version == 0
              ? Finding.warning(
                  Code.INVALID_VALUE,
                  span,
                  "zenflow reads version 0 as 1, but its schema refuses it")
              : Finding.error(
                  Code.INVALID_VALUE, span, "the only version of zenflow's language is 1");
      lower.add(finding.withFix(Fix.replace("Change to 1", span, "1", version == 0)));
    }
  }
}
