package dev.flowsight.typecheck.stepflow.fixes;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowExpression;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.SkipDefaultKeys;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Rewrites the published docs' spellings as upstream's. */
public record DocsSpellingFixes(MappingEdits edits, Grammar grammar) {
  private static final Map<String, String> WORDS =
      Map.of(
          "terminate",
          "fail",
          "continue",
          "useDefault",
          "use_default",
          "useDefault",
          "default_output",
          "defaultValue",
          "default_value",
          "defaultValue");

  /** Upstream's word for a documented action or key of {@code on_error}. */
  public static Optional<String> upstreamWord(String documented) {
    return Optional.ofNullable(WORDS.get(documented));
  }

  public Optional<Fix> rename(Node mapping, Entry entry, String name) {
    return mapping.has(name)
        ? Optional.empty()
        : Optional.of(
            edits.fix(
                "Change to \"" + name + "\"", List.of(MappingEdits.rename(entry, name)), true));
  }

  public Optional<Fix> remove(Node mapping, Entry entry, boolean certain) {
    return mapping.entries().size() < 2 || !MappingEdits.isInPlace(entry)
        ? Optional.empty()
        : Optional.of(
            edits.fix(
                "Remove \"" + entry.name() + "\"", List.of(edits.remove(mapping, entry)), certain));
  }

  /** Renames a policy such as {@code on_error}, with the words inside it. */
  public Optional<Fix> policy(Node owner, Entry entry, String name, boolean certain) {
    Node policy = entry.value();
    ErrorPolicy read = ErrorPolicy.of(entry, grammar);
    if (owner.has(name)
        || read.writtenAction().isEmpty()
        || (grammar.isNew() && read.action() == ErrorPolicy.Action.SKIP)) {
      return Optional.empty();
    }
    List<Edit> changes = new ArrayList<>(List.of(MappingEdits.rename(entry, name)));
    for (Entry inner : policy.entries()) {
      upstreamWord(inner.name()).ifPresent(word -> changes.add(MappingEdits.rename(inner, word)));
      if (inner.name().equals("action") && inner.value() instanceof Scalar action) {
        upstreamWord(action.text())
            .ifPresent(word -> changes.add(new Edit(action.textSpan(), word)));
      }
    }
    return Optional.of(edits.fix("Change to \"" + name + "\"", changes, certain));
  }

  /** {@code $on_skip} and {@code $default} as one {@code onSkip}, which covers steps only. */
  public Optional<Fix> onSkip(Node reference) {
    SkipDefaultKeys keys = new SkipDefaultKeys(reference);
    Entry policy = keys.docsPolicy().orElse(null);
    Entry fallback = keys.docsDefault().orElse(null);

    if (policy == null
        || !keys.coversStep()
        || grammar.isNew()
        || keys.upstreamPolicy().isPresent()) {
      return Optional.empty();
    }
    String action = keys.docsAction();
    if (!action.equals("use_default")) {
      return action.equals("skip_step") && fallback == null
          ? remove(reference, policy, true)
          : Optional.empty();
    }
    String inside = edits.word(reference, "action") + ": " + edits.word(reference, "useDefault");
    List<Edit> changes = new ArrayList<>();
    if (fallback != null) {
      Node value = fallback.value().get(ExpressionForm.LITERAL.key()).orElse(fallback.value());
      if (value == fallback.value()
          && (!grammar.references(value).isEmpty() || edits.written(value).contains("$literal"))) {
        return Optional.empty();
      }
      if (!MappingEdits.isFlow(reference)
          && value == fallback.value()
          && MappingEdits.isInPlace(fallback)) {
        int column = edits.column(policy.key().span().start()) + 2;
        String line = "\n" + " ".repeat(column);
        String block =
            "onSkip:"
                + line
                + inside
                + line
                + edits.nested(reference, column, List.of("defaultValue"), fallback);
        return Optional.of(
            edits.fix(
                "Change to \"onSkip\"",
                List.of(new Edit(edits.extent(policy), block), edits.remove(reference, fallback)),
                true));
      }
      inside += ", " + edits.word(reference, "defaultValue") + ": " + edits.inline(value);
      changes.add(edits.remove(reference, fallback));
    }
    changes.add(
        new Edit(edits.extent(policy), edits.word(reference, "onSkip") + ": { " + inside + " }"));
    return Optional.of(edits.fix("Change to \"onSkip\"", changes, true));
  }

  /** Moves {@code path} out of {@code $from}, to stand beside it. */
  public Optional<Fix> pathBeside(Node reference, Entry path) {
    Entry from = new FlowExpression(reference, ExpressionForm.FROM).opener();
    if (reference.has("path") || from.value().entries().size() != 2) {
      return Optional.empty();
    }
    Node source = from.value();
    Entry other = source.entries().get(source.entries().get(0) == path ? 1 : 0);
    String rewritten =
        edits.written(from.key())
            + ": { "
            + edits.written(other.key())
            + ": "
            + edits.inline(other.value())
            + " }"
            + edits.separator(reference, from)
            + edits.written(path.key())
            + ": "
            + edits.inline(path.value());
    return Optional.of(
        edits.fix(
            "Move \"path\" beside \"$from\"",
            List.of(new Edit(edits.extent(from), rewritten)),
            true));
  }

  public Fix rootedPath(Scalar path) {
    String root = path.text().startsWith("[") ? "$" : "$.";
    return edits.fix(
        "Change to " + Spelling.quote(root + path.text()),
        List.of(Edit.insert(path.textSpan().start(), root)),
        true);
  }

  /** Puts a flow under {@code $literal}. */
  public Fix literal(Node flow, boolean certain) {
    int start = flow.span().start();
    String written = edits.written(flow);
    String wrapped =
        MappingEdits.isFlow(flow)
            ? "{ " + edits.word(flow, "$literal") + ": " + written + " }"
            : "$literal:\n  " + edits.indent(start) + MappingEdits.shifted(written, 2);
    return edits.fix(
        "Put it under \"$literal\"",
        List.of(new Edit(new Span(start, start + written.length()), wrapped)),
        certain);
  }

  /** Writes an imported flow in place of {@code $import}. Its tests stay behind. */
  public Optional<Fix> inlined(Node expression, Node flow) {
    if (new Workflow(flow, grammar).hasImports()
        || !(SerdeYaml.of(flow) instanceof Map<?, ?> value)) {
      return Optional.empty();
    }
    value.keySet().removeAll(List.of("test", "examples"));
    Entry entry = new FlowExpression(expression, ExpressionForm.IMPORT).opener();
    String json = Json.pretty(value).replace("\n", "\n" + edits.indent(entry.key().span().start()));
    Edit edit = new Edit(edits.extent(entry), edits.word(expression, "$literal") + ": " + json);
    return Optional.of(edits.fix("Write the flow in place", List.of(edit), true));
  }
}
