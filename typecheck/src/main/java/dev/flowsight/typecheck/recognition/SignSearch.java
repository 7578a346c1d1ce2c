package dev.flowsight.typecheck.recognition;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.names.Spelling;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the signs of all languages in one walk over a file. A slip moves keys to other places,
 * so it looks at every depth and in every document.
 */
public final class SignSearch {
  /** It runs on every keystroke and on every YAML file, so it reads only the start of each list. */
  private static final int MOST_CHILDREN = 64;

  private static final int MOST_NODES = 2_000;

  private final int languages;
  private final Map<String, List<Owned>> byKey = new HashMap<>();

  private record Owned(int language, Sign sign) {}

  /** Takes the signs of each language. */
  public SignSearch(List<List<Sign>> signs) {
    languages = signs.size();
    for (int language = 0; language < languages; language++) {
      for (Sign sign : signs.get(language)) {
        for (String key : sign.keys()) {
          byKey.computeIfAbsent(key, any -> new ArrayList<>()).add(new Owned(language, sign));
        }
      }
    }
  }

  /** What the strongest sign of each language says, in the order that they were given. */
  public List<Likelihood> in(Path file, List<Node> documents) {
    return search(file, documents, true);
  }

  /** The same, but it passes over the weak signs, and stops at the first strong one. */
  public List<Likelihood> untilLikely(Path file, List<Node> documents) {
    return search(file, documents, false);
  }

  private List<Likelihood> search(Path file, List<Node> documents, boolean thorough) {
    Likelihood[] found = new Likelihood[languages];
    Arrays.fill(found, Likelihood.NONE);

    Deque<Node> waiting = new ArrayDeque<>(first(documents));
    int tops = waiting.size();
    for (int seen = 0; seen < MOST_NODES && !waiting.isEmpty(); seen++) {
      Node node = waiting.removeFirst();
      for (Entry entry : first(node.entries())) {
        for (Owned owned : byKey.getOrDefault(entry.name(), List.of())) {
          Likelihood says = owned.sign().says();
          Likelihood known = found[owned.language()];
          boolean counts =
              says == Likelihood.DECLARED ? seen < tops : thorough || says == Likelihood.LIKELY;
          Likelihood shown =
              counts && says.compareTo(known) > 0
                  ? shownBy(node, owned.sign(), file, thorough)
                  : known;
          if (shown.compareTo(known) > 0) {
            found[owned.language()] = shown;
            if (!thorough) {
              return Arrays.asList(found);
            }
          }
        }
        enqueue(entry.value(), waiting);
      }
      for (Node item : first(node.items())) {
        enqueue(item, waiting);
      }
    }
    return Arrays.asList(found);
  }

  static <T> List<T> first(List<T> children) {
    return children.size() > MOST_CHILDREN ? children.subList(0, MOST_CHILDREN) : children;
  }

  private static void enqueue(Node node, Deque<Node> waiting) {
    if (!node.entries().isEmpty() || !node.items().isEmpty()) {
      waiting.addLast(node);
    }
  }

  private static Likelihood shownBy(Node mapping, Sign sign, Path file, boolean orMisspelt) {
    String missing = null;
    for (String key : sign.keys()) {
      if (!mapping.has(key)) {
        if (missing != null || !orMisspelt) {
          return Likelihood.NONE;
        }
        missing = key;
      }
    }
    Node value = mapping.get(sign.keys().get(0)).orElse(null);
    if ((value != null && !sign.value().test(value)) || !countsIn(file, sign)) {
      return Likelihood.NONE;
    } else if (missing == null) {
      return sign.says();
    }
    Entry misspelt = nearMiss(mapping, missing);
    return misspelt != null && (value != null || sign.value().test(misspelt.value()))
        ? Likelihood.POSSIBLE
        : Likelihood.NONE;
  }

  private static boolean countsIn(Path file, Sign sign) {
    for (String ending : sign.fileEndings()) {
      if (file.toString().endsWith(ending)) {
        return true;
      }
    }
    return sign.fileEndings().isEmpty();
  }

  private static @Nullable Entry nearMiss(Node mapping, String key) {
    for (Entry entry : first(mapping.entries())) {
      if (Spelling.isSlipOf(entry.name(), key)) {
        return entry;
      }
    }
    return null;
  }
}
