package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StoredPlugins;
import dev.flowsight.typecheck.arcaflow.fixes.YamlRewrites;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.rules.DisabledDependencyRule;
import dev.flowsight.typecheck.arcaflow.rules.UnsupportedYamlRule;
import dev.flowsight.typecheck.arcaflow.rules.UnusedInputRule;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.arcaflow.values.CachedPatterns;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks a whole workflow: its own keys, then the input, each step and each output. */
public final class WorkflowCheck {
  private final FileContext context;
  private final Lowering lower;
  private final Node root;

  public WorkflowCheck(FileContext context) {
    this.context = context;
    this.lower = context.lower;
    this.root = context.root;
  }

  public void run() {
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
    new OutputCheck(context).run();
    for (Entry output : Workflow.outputEntries(root).values()) {
      read.addAll(UnusedInputRule.readIn(output.value()));
    }
    UnusedInputRule.report(context, read);
    new DisabledDependencyRule(context).check();
    lower.export(context.subWorkflows.paths(context.stepEntries().values()));
  }

  private void keys() {
    Type.Struct keys = root.has("output") ? ArcaflowKeys.withSingleOutput() : ArcaflowKeys.ROOT;
    if (isUnversioned()) {
      keys = keys.with(ArcaflowKeys.field(keys, "version").withDefault(ArcaflowKeys.VERSION));
      Entry first = root.entries().get(0);
      String line = "version: " + ArcaflowKeys.VERSION;
      Edit edit = new YamlRewrites(lower.text()).insertBefore(root, first, line);
      lower.add(
          Finding.error(
                  Code.OLD_SYNTAX,
                  first.key().span(),
                  "the key \"version\" is missing, as in workflows from before engine 0.8")
              .withFix(new Fix("Add " + line, List.of(edit), true)));
    }
    Node input = root.get("input").orElse(null);
    new UntaggedKeysCheck(context, node -> node == input)
        .check(root, keys, StructureCheck.head(root));
    root.scalar("version").ifPresent(this::version);
  }

  private boolean isUnversioned() {
    for (Entry entry : root.entries()) {
      if (entry.name().equals("version")
          || Spelling.closest(entry.name(), List.of("version")).isPresent()) {
        return false;
      }
    }
    return !root.entries().isEmpty() && !root.broken();
  }

  private void version(Scalar version) {
    String text = version.text();
    if (text.equals(ArcaflowKeys.VERSION) || Tags.isTagged(version)) {
      return;
    }
    boolean wellFormed = CachedPatterns.finds("^v\\d+\\.\\d+\\.\\d+$", text);
    boolean sure =
        text.equals("v0.1.0") || ArcaflowKeys.VERSION.contains(text) && text.contains("0.2");
    String message =
        "the engine runs only version " + ArcaflowKeys.VERSION + ", not " + Spelling.quote(text);
    Finding finding =
        Finding.error(
            wellFormed ? Code.UNSUPPORTED_VERSION : Code.INVALID_VALUE, version.span(), message);
    lower.add(
        version.isAbsent()
            ? finding
            : finding.withFix(
                Fix.replace(ArcaflowKeys.VERSION, version.textSpan(), ArcaflowKeys.VERSION, sure)));
  }

  /** Returns the inputs that they read. */
  private Set<String> steps() {
    Set<String> read = new HashSet<>();
    Node steps = root.get("steps").orElse(root);
    if (root.entries("steps").isEmpty() || steps.broken() || root.broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, "", StructureCheck.head(steps)));
    }
    Map<String, Scalar> sources = new LinkedHashMap<>();
    for (Entry step : context.stepEntries().values()) {
      read.addAll(
          lower.unit("steps/" + step.name(), step, "", () -> new StepCheck(context, step).run()));
      Optional<Scalar> src = StoredPlugins.srcNode(step.value());
      if (src.isPresent() && !src.get().text().isEmpty()) {
        sources.putIfAbsent(src.get().text(), src.get());
      }
    }
    context.plugins.reportUnchecked(sources.values());
    return read;
  }
}
