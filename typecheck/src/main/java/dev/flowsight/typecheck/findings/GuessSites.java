package dev.flowsight.typecheck.findings;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where in a file each guess by spelling would be written, and what stands around it. */
final class GuessSites {
  private static final Set<String> TOOL_KEYS = Set.of("tool", "tools");

  private static final Pattern NOT_IN_WORD = Pattern.compile("[^\\p{L}\\p{Nd}_-]+");

  private final Document document;

  private final TreeMap<Integer, Edit> guesses;
  private final Map<Edit, Site> sites = new HashMap<>();
  private final TreeSet<Integer> stepNames = new TreeSet<>();
  private final Map<String, Integer> references = new HashMap<>();
  private final Set<String> declared = new HashSet<>();
  private final Map<String, Integer> wordCounts = new HashMap<>();

  private final Map<Search, Boolean> searched = new HashMap<>();
  private final Map<Search, Integer> guessedKeys = new HashMap<>();

  /** Words in a part of the file, which may hold thousands of guesses that all ask the same. */
  private record Search(Span place, String words, @Nullable String key) {}

  /** A node, with the key that it stands under, and the way to it from the top. */
  private record Branch(Node node, String key, @Nullable Branch parent) {}

  /**
   * @param at the value that holds the guess; for a key, that key's value
   * @param entry the entry whose key is guessed, if it is a key
   */
  record Site(Edit edit, Branch at, @Nullable Entry entry) {
    /** What an agent may do is never decided by spelling. */
    boolean concernsTools() {
      return TOOL_KEYS.contains(entry != null ? edit.text() : at.key());
    }

    /** The places where a new finding would show that the guess does not fit. */
    List<Span> mustFit() {
      Node value = at.node();
      List<Span> places = new ArrayList<>(List.of(edit.span()));
      if (value instanceof Scalar) {
        places.add(value.span());
      } else if (entry != null) {
        places.add(Span.at(value.span().start()));
        value.items().forEach(item -> places.add(Span.at(item.span().start())));
        value.entries().forEach(inner -> places.add(inner.key().span()));
      }
      return places;
    }
  }

  /** {@code guesses} are by the offset at which they start. */
  GuessSites(Document document, Model model, TreeMap<Integer, Edit> guesses) {
    this.document = document;

    this.guesses = guesses;
    for (Reference reference : Set.copyOf(model.references())) {
      references.merge(reference.target().name(), 1, Integer::sum);
    }
    for (Symbol symbol : model.symbols()) {
      declared.add(symbol.id().name());
      if (symbol.id().kind() == SymbolId.Kind.STEP) {
        stepNames.add(symbol.name().start());
      }
    }
    find(new Branch(document.root(), "", null));
  }

  Iterable<Site> all() {
    return sites.values();
  }

  private void find(Branch branch) {
    Node node = branch.node();
    Map<Integer, Edit> inside =
        within(node.tag() == null ? node.span() : node.tag().span().to(node.span()));
    if (inside.isEmpty()) {
      return;
    }
    for (Entry entry : node.entries()) {
      Branch value = new Branch(entry.value(), entry.name(), branch);
      for (Edit edit : within(entry.key().span()).values()) {
        if (sites.putIfAbsent(edit, new Site(edit, value, entry)) == null) {
          guessedKeys.merge(new Search(node.span(), edit.text(), null), 1, Integer::sum);
        }
      }
      find(value);
    }
    for (Node item : node.items()) {
      find(new Branch(item, branch.key(), branch));
    }
    for (Edit edit :
        node instanceof Scalar || node.tag() != null ? inside.values() : List.<Edit>of()) {
      sites.putIfAbsent(edit, new Site(edit, branch, null));
    }
  }

  private Map<Integer, Edit> within(Span span) {
    return guesses.subMap(span.start(), span.end());
  }

  /** Whether the file suggests another reading than that the text is a slip for the guess. */
  boolean hasRival(Site site) {
    Branch parent = site.at().parent();
    if (parent == null) {
      return true;
    } else if (site.entry() != null) {
      String key = site.edit().text();
      return guessedKeys.getOrDefault(new Search(parent.node().span(), key, null), 0) > 1
          || parent.node().has(key);
    }
    return mayBeDeclaredWrong(site.edit()) || isUsedBeside(site, parent);
  }

  /**
   * Where the file agrees on the misspelling more than on the name, the declaration may be the
   * slip.
   */
  private boolean mayBeDeclaredWrong(Edit edit) {
    String written = edit.span().of(document.text());
    if (references.getOrDefault(written, 0) > 1
        && declared.contains(edit.text())
        && !references.containsKey(edit.text())) {
      return true;
    }
    if (wordCounts.isEmpty()) {
      for (String word : NOT_IN_WORD.split(document.text(), 0)) {
        wordCounts.merge(word, 1, Integer::sum);
      }
    }
    int meant = wordCounts.getOrDefault(edit.text(), 0);
    return meant > 0 && wordCounts.getOrDefault(written, 0) > meant;
  }

  /** {@code min_price} beside {@code max_price} is a name of its own. */
  private boolean isUsedBeside(Site site, Branch parent) {
    Edit edit = site.edit();
    if (!(site.at().node() instanceof Scalar scalar) || !scalar.span().contains(edit.span())) {
      return false;
    }
    if (!scalar.textSpan().equals(edit.span())) {
      return isInPlaceOf(site, pathBefore(scalar, edit) + edit.text(), null);
    }
    // Such keys as "$step" make a mapping an expression. Elsewhere only a list is one place.
    boolean inExpression =
        parent.key().startsWith("$")
            || parent.node().entries().stream().anyMatch(entry -> entry.name().startsWith("$"));
    return inExpression
        ? isInPlaceOf(site, edit.text(), site.at().key())
        : parent.node().items().stream()
            .anyMatch(item -> item instanceof Scalar other && other.text().equals(edit.text()));
  }

  private boolean isInPlaceOf(Site site, String words, @Nullable String key) {
    Branch place = placeOf(site.at());
    return searched.computeIfAbsent(
        new Search(place.node().span(), words, key), search -> mentions(place, words, key));
  }

  /** The step around a value; outside the steps, the largest part of the file that has none. */
  private Branch placeOf(Branch value) {
    Branch place = value;
    for (Branch above = value.parent();
        above != null && above.parent() != null;
        above = above.parent()) {
      Span span = above.node().span();
      Integer step = stepNames.ceiling(span.start());
      if (step != null && step < span.end()) {
        return place == value || hasOwnName(above.node(), step) ? above : place;
      }
      place = above;
    }
    return place;
  }

  private static boolean hasOwnName(Node mapping, int stepName) {
    return mapping.entries().stream()
        .anyMatch(
            entry -> entry.value() instanceof Scalar name && name.textSpan().start() == stepName);
  }

  /** The text that leads up to a name in an expression: {@code inputs.} or {@code $.steps.a.}. */
  private String pathBefore(Scalar scalar, Edit edit) {
    String text = document.text();
    int start = edit.span().start();
    while (start > scalar.textSpan().start()
        && (isInWord(text.charAt(start - 1)) || "$.['\"".indexOf(text.charAt(start - 1)) >= 0)) {
      start--;
    }
    return text.substring(start, edit.span().start());
  }

  /** With a {@code key}, only values under that key count. */
  private boolean mentions(Branch branch, String words, @Nullable String key) {
    Node node = branch.node();
    if (node instanceof Scalar) {
      return (key == null || key.equals(branch.key()))
          && holdsWords(node.span().of(document.text()), words);
    }
    for (Entry entry : node.entries()) {
      if (mentions(new Branch(entry.value(), entry.name(), null), words, key)) {
        return true;
      }
    }
    return node.items().stream()
        .anyMatch(item -> mentions(new Branch(item, branch.key(), null), words, key));
  }

  private static boolean holdsWords(String text, String words) {
    for (int at = text.indexOf(words); at >= 0; at = text.indexOf(words, at + 1)) {
      int end = at + words.length();
      if ((at == 0 || !isInWord(text.charAt(at - 1)))
          && (end == text.length() || !isInWord(text.charAt(end)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInWord(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '-';
  }
}
