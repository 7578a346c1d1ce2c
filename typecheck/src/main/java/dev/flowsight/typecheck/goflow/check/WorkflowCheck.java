package dev.flowsight.typecheck.goflow.check;

import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.goflow.context.LevelOrder;
import dev.flowsight.typecheck.goflow.expressions.PromptTemplateCheck;
import dev.flowsight.typecheck.goflow.fixes.SystemPromptPort;
import dev.flowsight.typecheck.goflow.keys.GoflowDecoding;
import dev.flowsight.typecheck.goflow.keys.GoflowKeys;
import dev.flowsight.typecheck.goflow.syntax.GoYamlFields;
import dev.flowsight.typecheck.goflow.syntax.Workflow;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.LaterDocuments;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Checks a workflow: everything around the steps, and each step as a unit. */
public final class WorkflowCheck implements StructureCheck.Hook {
  private final Lowering lower;
  private final Node root;
  private final GoflowKeys keys;
  private final Decoding reading;
  private final InputCheck inputs;
  private final AgentDeclarationCheck agents;
  private final LevelOrder order;
  private final PromptTemplateCheck prompts;
  private final Set<String> usedAgents = new HashSet<>();
  private boolean oneLacksId;

  public WorkflowCheck(Lowering lower) {
    this.lower = lower;
    this.root = Merges.apply(lower.root());
    this.keys = GoflowKeys.of(lower.asDocumented());
    this.reading = new GoflowDecoding(lower.document());
    this.inputs = new InputCheck(lower, root);
    this.agents = new AgentDeclarationCheck(lower, root);
    this.order = new LevelOrder(lower, GoYamlFields.steps(root));
    this.prompts = new PromptTemplateCheck(lower, inputs, order, null);
  }

  public void run() {
    LaterDocuments.report(lower, "goflow");
    agents.declare();
    new StructureCheck(lower, reading, this).checkRoot(root, keys.workflow);
    Node steps = root.get("steps").orElse(null);
    if (root instanceof Scalar scalar && scalar.isNull()) {
      lower.add(
          Finding.error(Code.MISSING_KEY, root.span(), "a workflow needs \"name\" and \"steps\""));
    } else if (!(steps instanceof Sequence) || steps.broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, "", StructureCheck.head(root)));
    } else if (GoYamlFields.steps(root).isEmpty()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              root.entry("steps").orElseThrow().nameSpan(),
              "a workflow needs at least one step"));
    } else if (lower.document().errors().isEmpty()) {
      unused("inputs", prompts.usedInputs, Code.UNUSED_INPUT, "no prompt reads the input ");
      unused("agents", usedAgents, Code.UNUSED_AGENT, "no step uses the agent ");
    }
    report();
    if (lower.asDocumented()) {
      documented(GoYamlFields.section(root, "config"), "shared_memory");
      documented(GoYamlFields.section(root, "config"), "truncate");
      documented(GoYamlFields.section(root, "output"), "truncate");
      truncation(GoYamlFields.section(root, "config"));
      truncation(GoYamlFields.section(root, "output"));
      initialFile(GoYamlFields.section(GoYamlFields.section(root, "config"), "shared_memory"));
      new SystemPromptPort(lower, root).connect(inputs, order);
    }
    lower.inputType(inputs.type(prompts.usedInputs));
    lower.outputType("output", Type.text());
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected == keys.step && !(value instanceof Scalar scalar && scalar.isNull())) {
      step(value);
      return true;
    }
    if (expected == GoflowKeys.AGENT
        && lower.cursor().offset() < 0
        && AgentDeclarationCheck.lacksSource(value)) {
      return true;
    }
    if (value instanceof Scalar scalar && !scalar.isNull() && !scalar.text().isEmpty()) {
      if (expected == GoflowKeys.FORMAT) {
        format(scalar);
      } else if (expected == GoflowKeys.VARIABLE) {
        variable(scalar);
      } else if (expected instanceof Type.Text) {
        prompts.checkOther(scalar, expected);
      }
    }
    return false;
  }

  private void step(Node node) {
    String id = GoYamlFields.text(node, "id");
    boolean anotherLacksId = id.isEmpty() && oneLacksId;
    oneLacksId |= id.isEmpty() && node instanceof Mapping && !node.broken();
    usedAgents.add(GoYamlFields.text(node, "agent"));
    prompts.usedInputs.addAll(
        lower.unit(
            id,
            node,
            anotherLacksId,
            () ->
                new StepCheck(lower, node, inputs, order)
                    .run(keys.step, reading, agents, anotherLacksId)));
  }

  private void report() {
    Entry output = root.entry("output").orElse(null);
    if (output == null || output.value().items("steps").isEmpty()) {
      return;
    }
    SymbolId report = lower.id(SymbolId.Kind.OUTPUT, "", "output");
    lower.add(
        Symbol.of(report, output.nameSpan(), output.span(), Type.text())
            .withNaming(Naming.fixed("stay \"output\", which is a key")));
    for (Node item : output.value().items("steps")) {
      if (item instanceof Scalar name) {
        SymbolId step = lower.id(SymbolId.Kind.STEP, "", name.text());
        lower.add(
            Reference.to(step, name.textSpan())
                .whenMissing(name.isNull() ? null : Severity.WARNING));
        lower.add(
            Edge.of(step, report, Edge.Kind.DATA, name.textSpan()).carrying("output", Type.text()));
      }
    }
  }

  private void format(Scalar format) {
    if (Workflow.format(format.text()).isEmpty()) {
      lower.add(
          Finding.warning(
                  Code.INEFFECTIVE_VALUE,
                  format.textSpan(),
                  Spelling.quote(format.text()) + " is not a format, so goflow prints Markdown")
              .suggesting(format.text(), List.of("markdown", "json", "plain", "text")));
    }
  }

  /** The message leaves the value out, since it may be the key itself. */
  private void variable(Scalar name) {
    if (Templates.isName(name.text()) && !name.text().contains("-")) {
      return;
    }
    Finding finding =
        Finding.warning(
            Code.INVALID_VALUE,
            name.textSpan(),
            "\"api_key_env\" takes the bare name of an environment variable");
    String bare = name.text().replace("$", "").replace("{", "").replace("}", "");
    lower.add(
        name.text().startsWith("$") && Templates.isName(bare)
            ? finding.withFix(Fix.replace("Change to " + bare, name.textSpan(), bare, true))
            : finding);
  }

  private void unused(String key, Set<String> used, Code code, String message) {
    for (Entry entry : root.entries(key)) {
      if (!used.contains(entry.name())) {
        lower.add(
            Finding.hint(code, entry.nameSpan(), message + Spelling.quote(entry.name()))
                .withMark(Finding.Mark.UNUSED));
      }
    }
  }

  private void truncation(Node owner) {
    Entry entry = owner.entry("truncate").orElse(null);
    if (entry == null || !(entry.value() instanceof Mapping keys) || keys.broken()) {
      return;
    }
    List<String> strategies = List.of("chars", "lines", "tokens");
    String strategy = GoYamlFields.text(keys, "strategy");
    if (!strategies.contains(strategy)) {
      Scalar written = GoYamlFields.scalar(keys, "strategy");
      String fault =
          written == null
              ? "there is no strategy"
              : Spelling.quote(strategy) + " is not a strategy";
      Span span = written == null ? entry.nameSpan() : written.textSpan();
      Finding finding =
          Finding.warning(Code.INVALID_VALUE, span, fault + ", so nothing is truncated");
      lower.add(written == null ? finding : finding.suggesting(strategy, strategies));
    }
    Scalar limit = GoYamlFields.scalar(keys, "limit");
    if (limit == null || (PlainValues.scalar(limit) instanceof Number n && n.doubleValue() < 1)) {
      lower.add(
          Finding.warning(
              Code.INVALID_VALUE,
              limit == null ? entry.nameSpan() : limit.textSpan(),
              "without a positive limit, nothing is truncated"));
    }
  }

  private void initialFile(Node memory) {
    Scalar written = GoYamlFields.scalar(memory, "initial_file");
    if (written == null) {
      return;
    }
    Span span = written.textSpan();
    Path path = FilePathCheck.resolve(lower, lower.folder(), written.text(), span).orElse(null);
    if (path != null
        && GoYamlFields.flag(memory, "enabled", false)
        && lower.files().read(path) instanceof Content.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, path, written.text(), span, unreadable.reason()));
    }
  }

  private void documented(Node owner, String key) {
    owner
        .entry(key)
        .ifPresent(
            entry ->
                lower.add(
                    Finding.hint(
                        Code.AS_DOCUMENTED,
                        entry.nameSpan(),
                        "goflow itself ignores " + Spelling.quote(key))));
  }
}
