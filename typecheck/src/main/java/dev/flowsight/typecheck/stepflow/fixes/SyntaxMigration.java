package dev.flowsight.typecheck.stepflow.fixes;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.stepflow.syntax.BuiltinArguments;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowStep;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The mechanical part of moving a flow from {@code $from} to the syntax of 0.9 and later. */
public record SyntaxMigration(MappingEdits edits) {
  private static final Grammar OLD = new Grammar(Generation.MID, false);

  /** One {@code $from}. There is no fix for one with {@code onSkip}, which has no equivalent. */
  public Optional<Fix> reference(Node node) {
    List<Edit> changes = rewrite(node);
    return changes.isEmpty()
        ? Optional.empty()
        : Optional.of(edits.fix("Rewrite in the current syntax", changes, true));
  }

  private List<Edit> rewrite(Node node) {
    FlowReference ref = FlowReference.read(node, ExpressionForm.FROM, OLD);
    Entry from = ref.opener();
    Entry path = node.entry("path").orElse(null);
    int sourceKeys = ref.fallback() == null ? 1 : 2;
    if (node.entries().size() > (path == null ? 1 : 2)
        || from.value().entries().size() != sourceKeys
        || !MappingEdits.isInPlace(from)
        || !ref.path().errors().isEmpty()) {
      return List.of();
    }
    String written;
    switch (ref.source()) {
      case STEP -> {
        String step = edits.inline(ref.writtenName().orElseThrow());
        return List.of(new Edit(edits.extent(from), edits.word(node, "$step") + ": " + step));
      }
      case INPUT -> {
        if (!(ref.workflowKey().orElseThrow().value() instanceof Scalar word
            && word.text().equals("input"))) {
          return List.of();
        }
        written =
            edits.word(node, "$input")
                + ": "
                + (path == null ? edits.word(node, "$") : edits.inline(path.value()));
      }
      case VARIABLE -> {
        // The old default stood for the whole variable, and the new one for what the path finds.
        if (ref.fallback() != null && !ref.moves().isEmpty()) {
          return List.of();
        }
        String target =
            ref.moves().isEmpty()
                ? edits.inline(ref.writtenName().orElseThrow())
                : Json.compact("$." + ref.name() + ref.path().toString().substring(1));
        written = edits.word(node, "$variable") + ": " + target;
        if (ref.fallback() != null) {
          written +=
              edits.separator(node, from)
                  + edits.word(node, "default")
                  + ": "
                  + edits.inline(ref.fallback());
        }
      }
      default -> {
        return List.of();
      }
    }
    Edit replaced = new Edit(edits.extent(from), written);
    return path == null ? List.of(replaced) : List.of(replaced, edits.remove(node, path));
  }

  /**
   * Every reference of a flow, and {@code mustExecute} on the steps that ran only because all did.
   * What remains is then reported, with fixes of its own. Nothing if the flow skips steps.
   */
  public Optional<Fix> flow(Workflow flow, List<StepflowStep> unused, boolean certain) {
    List<Edit> changes = new ArrayList<>();
    List<FlowReference> references = new ArrayList<>();
    // Skipping counts in any spelling, also in one that this flow's release ignores.
    for (StepflowStep step : new Workflow(flow.node(), new Grammar(Generation.MID, true)).steps()) {
      ErrorPolicy policy = step.errorPolicy();
      Entry fallback = policy.value();
      if (step.skipCondition().isPresent()
          || policy.action() == ErrorPolicy.Action.SKIP
          || (fallback != null && !OLD.references(fallback.value()).isEmpty())) {
        return Optional.empty();
      }
      step.input().ifPresent(input -> references.addAll(OLD.references(input.value())));
    }
    flow.output().ifPresent(output -> references.addAll(OLD.references(output.value())));
    Set<Node> done = Collections.newSetFromMap(new IdentityHashMap<>());
    for (FlowReference ref : references) {
      List<Edit> rewritten = rewrite(ref.node());
      if (rewritten.isEmpty()) {
        return Optional.empty();
      } else if (done.add(ref.node())) {
        changes.addAll(rewritten);
      }
    }
    for (StepflowStep step : unused) {
      mustExecute(step).ifPresent(fix -> changes.addAll(fix.edits()));
    }
    return references.isEmpty()
        ? Optional.empty()
        : Optional.of(edits.fix("Migrate the flow to the current syntax", changes, certain));
  }

  public Optional<Fix> mustExecute(StepflowStep step) {
    Optional<Entry> component = step.hasMustExecuteKey() ? Optional.empty() : step.component();
    return component.map(
        entry ->
            edits.fix(
                "Run it anyway",
                List.of(edits.addBefore(step.node(), entry, "mustExecute", "true")),
                false));
  }

  public Fix blobType(Node input) {
    boolean isFlow =
        new BuiltinArguments(input)
            .data()
            .flatMap(data -> data.value().get(ExpressionForm.LITERAL.key()))
            .flatMap(data -> new Workflow(data, OLD).stepList())
            .isPresent();
    String type = isFlow ? "flow" : "data";
    Edit edit =
        edits.addBefore(input, input.entries().get(0), "blob_type", edits.word(input, type));
    return edits.fix("Add \"blob_type: " + type + "\"", List.of(edit), true);
  }

  /** Stores {@code eval}'s inline flow in a new step {@code id} just above, and passes its blob. */
  public Optional<Fix> storedFlow(StepflowStep eval, String id) {
    Node step = eval.node();
    Node input = eval.input().orElseThrow().value();
    Entry flow = new BuiltinArguments(input).workflow().orElseThrow();
    String component = eval.componentPath().orElse("");
    int start = step.span().start();
    String lead = edits.text().substring(edits.lineStart(start), start);
    if (!MappingEdits.isInPlace(flow)
        || !component.endsWith("/eval")
        || (!MappingEdits.isFlow(step) && !lead.strip().equals("-"))) {
      return Optional.empty();
    }
    String store = component.substring(0, component.length() - "eval".length()) + "put_blob";
    String name = id.matches("[A-Za-z][\\w-]*") ? edits.word(step, id) : Json.compact(id);
    String indent = "\n" + edits.indent(start);
    String added;
    if (MappingEdits.isFlow(step)) {
      added =
          "{\"id\": %s, \"component\": %s, \"input\": {\"blob_type\": \"flow\", \"data\": %s}}"
                  .formatted(name, Json.compact(store), edits.inline(flow.value()))
              + (lead.strip().equals("-") ? "\n" + lead : "," + indent);
    } else {
      added =
          "id: "
              + name
              + indent
              + "component: "
              + store
              + indent
              + "input:"
              + indent
              + "  blob_type: flow"
              + indent
              + "  "
              + edits.nested(step, edits.column(start) + 2, List.of("data"), flow)
              + "\n"
              + lead;
    }
    String reference =
        "%s: { %s: %s, %s: %s }"
            .formatted(
                edits.word(input, "flow_id"),
                edits.word(input, "$step"),
                name,
                edits.word(input, "path"),
                edits.word(input, "blob_id"));
    return Optional.of(
        edits.fix(
            "Store the flow with put_blob first",
            List.of(Edit.insert(start, added), new Edit(edits.extent(flow), reference)),
            true));
  }

  /** Moves the schema of {@code entry}, a key of {@code owner}, to these keys of the flow. */
  public Optional<Fix> schema(Node flow, Node owner, Entry entry, List<String> keys) {
    Node parent = flow;
    int depth = 0;
    while (depth < keys.size() && parent.has(keys.get(depth))) {
      parent = parent.get(keys.get(depth++)).orElseThrow();
    }
    if (depth == keys.size() || parent.entries().isEmpty() || !MappingEdits.isInPlace(entry)) {
      return Optional.empty();
    }
    List<String> missing = keys.subList(depth, keys.size());
    List<Edit> changes = new ArrayList<>();
    if (parent == owner) {
      changes.add(
          new Edit(
              edits.extent(entry),
              edits.nested(parent, edits.column(entry.key().span().start()), missing, entry)));
    } else {
      Entry before = parent.entry(depth == 0 ? "steps" : "").orElse(parent.entries().get(0));
      int at = before.key().span().start();
      changes.add(
          Edit.insert(
              at,
              edits.nested(parent, edits.column(at), missing, entry)
                  + edits.separator(parent, before)));
      changes.add(edits.remove(owner, entry));
    }
    // Two moves at once would both add the missing keys; an edit that they share keeps them apart.
    int start = flow.span().start();
    if (changes.stream().noneMatch(edit -> edit.span().touches(start))) {
      changes.add(Edit.insert(start, ""));
    }
    // A reference inside the schema would start from another root afterwards.
    boolean certain = !edits.written(entry.value()).contains("$ref");
    return Optional.of(edits.fix("Move it to " + String.join(".", keys), changes, certain));
  }
}
