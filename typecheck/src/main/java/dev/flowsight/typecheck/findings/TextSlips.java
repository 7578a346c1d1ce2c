package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds values that YAML reads otherwise than they look, in any language. */
public final class TextSlips {
  private final String text;
  private final List<Finding> findings;
  private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final boolean hasAliases;

  private TextSlips(Document document, List<Finding> found) {
    this.text = document.text();
    this.findings = new ArrayList<>(found);
    this.hasAliases = !document.aliases().isEmpty();
  }

  /** The findings with these added, except where one of them explains the same text already. */
  public static List<Finding> addTo(List<Finding> found, Document document) {
    if (!CutText.mayOccurIn(document.text()) && !PastedCharacters.mayOccurIn(document.text())) {
      return found;
    }
    TextSlips slips = new TextSlips(document, found);
    slips.walk(document.root(), "");
    return slips.findings;
  }

  /** The items of a list count as values of the list's key. */
  private void walk(Node node, String key) {
    if (hasAliases && !seen.add(node)) {
      return;
    }
    if (node instanceof Scalar scalar && !scalar.broken()) {
      ValueRole role = ValueRole.of(key, scalar);
      Optional<Finding> cut = CutText.in(text, scalar, role);
      cut.ifPresent(findings::add);
      if (cut.isEmpty() && PastedCharacters.mayOccurIn(scalar.text())) {
        PastedCharacters.in(text, scalar, role).forEach(this::addUnlessExplained);
      }
    }
    for (Entry entry : node.entries()) {
      if (!entry.key().broken()) {
        walk(entry.value(), entry.name());
      }
    }
    for (Node item : node.items()) {
      walk(item, key);
    }
  }

  /** Of two findings with one code ours stays, since it knows the cause and the cure. */
  private void addUnlessExplained(Finding slip) {
    findings.removeIf(
        other -> other.code().equals(slip.code()) && other.span().equals(slip.span()));
    if (findings.stream()
        .noneMatch(
            other -> other.severity() != Severity.HINT && overlap(other.span(), slip.span()))) {
      findings.add(slip);
    }
  }

  private static boolean overlap(Span one, Span other) {
    return one.start() < other.end() && other.start() < one.end();
  }
}
