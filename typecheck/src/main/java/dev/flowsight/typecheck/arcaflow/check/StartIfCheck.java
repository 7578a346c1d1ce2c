package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.expressions.ValueConsumer;
import dev.flowsight.typecheck.arcaflow.fixes.YamlRewrites;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The proposal's {@code start_if}: its events belong in wait_for, and its bools in enabled. */
final class StartIfCheck {
  private final FileContext context;
  private final Lowering lower;
  private final Node step;
  private final Entry entry;
  private final List<Node> events = new ArrayList<>();
  private final List<Node> conditions = new ArrayList<>();

  StartIfCheck(FileContext context, Node step, Entry entry) {
    this.context = context;
    this.lower = context.lower;
    this.step = step;
    this.entry = entry;
    Node value = entry.value();
    for (Node item :
        value instanceof Sequence && !Tags.isTagged(value) ? value.items() : List.of(value)) {
      (ArcaflowStep.isEvent(context.tags.read(item)) ? events : conditions).add(item);
    }
  }

  void check(SymbolId id, StepKind kind) {
    for (Node event : events) {
      new ValueCheck(
              context, new ValueConsumer(id, kind.start(), Edge.Kind.ORDER), ValueCheck.Use.STEP)
          .check(event, Type.UNKNOWN, entry.key().span());
    }
    for (Node condition : conditions) {
      new ValueCheck(
              context, new ValueConsumer(id, "enabling", Edge.Kind.CONDITION), ValueCheck.Use.STEP)
          .check(condition, Type.BOOL, entry.key().span());
    }
    Finding finding =
        context.docsOnly(
            entry.nameSpan(),
            "the engine never got start_if; it has wait_for for order and enabled for a condition");
    lower.add(port().map(finding::withFix).orElse(finding));
  }

  private Optional<Fix> port() {
    String title =
        events.isEmpty()
            ? "Use enabled"
            : conditions.isEmpty() ? "Use wait_for" : "Use wait_for and enabled";
    String only = events.isEmpty() ? "enabled" : "wait_for";
    if (events.size() + conditions.size() == 1
        && !step.has(only)
        && (!events.isEmpty() || entry.value() instanceof Scalar)) {
      return Optional.of(Fix.replace(title, entry.nameSpan(), only, true));
    }
    var rewrites = new YamlRewrites(lower.text());
    List<Edit> edits = new ArrayList<>();
    List<String> added = new ArrayList<>();
    for (String key : List.of("wait_for", "enabled")) {
      List<Node> parts = new ArrayList<>(key.equals("enabled") ? conditions : events);
      if (parts.isEmpty()) {
        continue;
      }
      Optional<Entry> own = step.entry(key);
      own.ifPresent(existing -> parts.add(existing.value()));
      Optional<String> merged = key.equals("enabled") ? allHold(parts) : allHappen(parts);
      if (merged.isEmpty()) {
        return Optional.empty();
      } else if (own.isPresent()) {
        edits.add(new Edit(own.get().span(), key + ": " + merged.get()));
      } else {
        added.add(key + ": " + merged.get());
      }
    }
    Optional<Edit> last =
        added.isEmpty()
            ? rewrites.remove(step, entry)
            : Optional.of(
                new Edit(entry.span(), String.join(rewrites.separator(step, entry), added)));
    if (last.isEmpty()) {
      return Optional.empty();
    }
    edits.add(last.get());
    boolean losesComment =
        edits.stream().anyMatch(edit -> edit.span().of(lower.text()).contains("#"));
    return Optional.of(new Fix(title, edits, !losesComment));
  }

  /** A mapping, because the items of a list would have to be of one type. */
  private static Optional<String> allHappen(List<Node> parts) {
    List<String> entries = new ArrayList<>();
    for (Node part : parts) {
      entries.add("event_" + (entries.size() + 1) + ": " + inOneLine(part));
    }
    return Optional.of("{" + String.join(", ", entries) + "}");
  }

  private static String inOneLine(Node node) {
    Tag tag = node.tag();
    String prefix = tag == null ? "" : tag.name() + " ";
    if (node instanceof Scalar scalar) {
      return prefix + YamlRewrites.quoted(scalar.text().strip().replace('\n', ' '));
    }
    List<String> parts = new ArrayList<>();
    node.items().forEach(item -> parts.add(inOneLine(item)));
    node.entries()
        .forEach(each -> parts.add(inOneLine(each.key()) + ": " + inOneLine(each.value())));
    String inside = String.join(", ", parts);
    return prefix + (node instanceof Mapping ? "{" + inside + "}" : "[" + inside + "]");
  }

  private static Optional<String> allHold(List<Node> parts) {
    List<String> terms = new ArrayList<>();
    for (Node part : parts) {
      if (!(part instanceof Scalar scalar)) {
        return Optional.empty();
      }
      Optional<Boolean> plain =
          scalar.tag() == null ? Scalars.bool(scalar.text()) : Optional.empty();
      if (plain.isEmpty() && !scalar.hasTag("!expr")) {
        return Optional.empty();
      }
      String term = plain.map(Object::toString).orElse(scalar.text().strip().replace('\n', ' '));
      terms.add(parts.size() == 1 ? term : "(" + term + ")");
    }
    return Optional.of("!expr " + YamlRewrites.quoted(String.join(" && ", terms)));
  }
}
