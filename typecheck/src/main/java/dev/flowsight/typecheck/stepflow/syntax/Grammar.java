package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which spellings are in force in one file.
 *
 * @param documented whether what only the published docs describe counts too
 */
public record Grammar(Generation generation, boolean documented) {
  private static final List<ExpressionForm> OLD_FORMS =
      List.of(ExpressionForm.FROM, ExpressionForm.LITERAL, ExpressionForm.IMPORT);
  private static final List<ExpressionForm> NEW_FORMS = List.of(ExpressionForm.values());

  public boolean isNew() {
    return generation == Generation.NEW;
  }

  /** Of several reserved keys in one mapping, the one that upstream tries first. */
  public ExpressionForm form(Node node) {
    boolean marked = false;
    for (Entry entry : node.entries()) {
      marked |= entry.name().startsWith("$");
    }
    if (marked) {
      for (ExpressionForm form : isNew() ? NEW_FORMS : OLD_FORMS) {
        if (form != ExpressionForm.DATA
            && (documented || form != ExpressionForm.IMPORT)
            && node.has(form.key())) {
          return form;
        }
      }
    }
    return ExpressionForm.DATA;
  }

  JsonPath path(@Nullable Node written) {
    if (!(written instanceof Scalar scalar) || scalar.isNull()) {
      return JsonPath.WHOLE;
    }
    return documented ? JsonPath.parseDotted(scalar.text()) : JsonPath.parse(scalar.text());
  }

  /** The value under upstream's key, if this generation has one, or else under a documented one. */
  Optional<Entry> firstGiven(Node owner, @Nullable String key, String... documentedKeys) {
    Optional<Entry> found = key == null ? Optional.empty() : notNull(owner.entry(key));
    for (int i = 0; documented && found.isEmpty() && i < documentedKeys.length; i++) {
      found = notNull(owner.entry(documentedKeys[i]));
    }
    return found;
  }

  private static Optional<Entry> notNull(Optional<Entry> entry) {
    return entry.isPresent() && entry.get().value() instanceof Scalar scalar && scalar.isNull()
        ? Optional.empty()
        : entry;
  }

  /** Every reference in a value, in file order, whichever branches a run would take. */
  public List<FlowReference> references(Node value) {
    List<FlowReference> found = new ArrayList<>();
    collect(value, found);
    return found;
  }

  private void collect(Node node, List<FlowReference> found) {
    ExpressionForm form = form(node);
    if (form == ExpressionForm.LITERAL) {
      return;
    }
    if (form.isReference()) {
      found.add(FlowReference.read(node, form, this));
    }
    for (Node item : node.items()) {
      collect(item, found);
    }
    for (Entry entry : node.entries()) {
      if (!entry.name().equals("onSkip") || !form.isReference()) {
        collect(entry.value(), found);
      }
    }
  }

  public Set<String> stepsIn(Node value) {
    Set<String> names = new LinkedHashSet<>();
    for (FlowReference ref : references(value)) {
      if (ref.source() == FlowReference.Source.STEP) {
        names.add(ref.name());
      }
    }
    return names;
  }
}
