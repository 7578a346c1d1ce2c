package dev.flowsight.typecheck.arcaflow.fixes;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.keys.StageInput;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.edits.MappingEdits;
import dev.flowsight.typecheck.edits.ScalarEdits;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Moves the events of a {@code start_if} to {@code wait_for}, and its bools to {@code enabled}. */
public record StartIfPort(
    Document document, ArcaflowStep step, Entry entry, List<Node> events, List<Node> conditions) {
  /** None where the values cannot be merged, or a comment would be lost with the key. */
  public Optional<Fix> fix() {
    String title =
        events.isEmpty()
            ? "Use enabled"
            : conditions.isEmpty() ? "Use wait_for" : "Use wait_for and enabled";
    StageInput only = events.isEmpty() ? StageInput.ENABLED : StageInput.WAIT_FOR;
    if (events.size() + conditions.size() == 1
        && step.entry(only).isEmpty()
        && (!events.isEmpty() || entry.value() instanceof Scalar)) {
      return Optional.of(Fix.replace(title, entry.nameSpan(), only.key(), true));
    }
    var mapping = new MappingEdits(document);
    List<Edit> edits = new ArrayList<>();
    List<String> added = new ArrayList<>();
    for (StageInput input : List.of(StageInput.WAIT_FOR, StageInput.ENABLED)) {
      List<Node> parts = new ArrayList<>(input == StageInput.ENABLED ? conditions : events);
      if (parts.isEmpty()) {
        continue;
      }
      Optional<Entry> own = step.entry(input);
      own.ifPresent(existing -> parts.add(existing.value()));
      Optional<String> merged = input == StageInput.ENABLED ? allHold(parts) : allHappen(parts);
      if (merged.isEmpty()) {
        return Optional.empty();
      } else if (own.isPresent()) {
        edits.add(new Edit(own.get().span(), input.key() + ": " + merged.get()));
      } else {
        added.add(input.key() + ": " + merged.get());
      }
    }
    Optional<Edit> last =
        added.isEmpty()
            ? mapping.removeUncommented(step.node(), entry)
            : Optional.of(
                new Edit(
                    entry.span(), String.join(mapping.tightSeparator(step.node(), entry), added)));
    if (last.isEmpty()) {
      return Optional.empty();
    }
    edits.add(last.get());
    boolean losesComment =
        edits.stream().anyMatch(edit -> edit.span().of(document.text()).contains("#"));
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
      return prefix + ScalarEdits.quoted(scalar.text().strip().replace('\n', ' '));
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
    return Optional.of("!expr " + ScalarEdits.quoted(String.join(" && ", terms)));
  }
}
