package dev.flowsight.typecheck.dialects;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.recognition.KeyFit;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.recognition.SignSearch;
import dev.flowsight.typecheck.recognition.StrayLists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells a file's language from its content. Signs name the candidates; of those whose keys explain
 * enough of the file, the one that explains most wins.
 */
final class Recognizer {
  private final List<Dialect> dialects;
  private final SignSearch signs;

  /** Made on demand, so that a language's keys are loaded only for a file with its signs. */
  private final Map<String, KeyFit.Vocabulary> vocabularies = new ConcurrentHashMap<>();

  Recognizer(List<Dialect> dialects) {
    this.dialects = dialects;
    List<List<Sign>> all = new ArrayList<>();
    for (Dialect dialect : dialects) {
      all.add(dialect.signs());
    }
    this.signs = new SignSearch(all);
  }

  @Nullable String dialectOf(Path file, Document document) {
    for (Dialect dialect : dialects) {
      if (hasModeline(document, dialect)) {
        return dialect.name();
      }
    }
    List<Node> documents = new ArrayList<>(List.of(document.root()));
    documents.addAll(document.later());
    documents.addAll(StrayLists.in(document));
    // Most workflows give themselves away in their first lines, and have no key out of place.
    List<Likelihood> first = signs.untilLikely(file, documents);
    int likely = first.indexOf(Likelihood.LIKELY);
    if (likely >= 0 && vocabulary(dialects.get(likely)).fit(documents).isPerfect()) {
      return dialects.get(likely).name();
    }
    List<Likelihood> found =
        first.contains(Likelihood.DECLARED) ? first : signs.in(file, documents);
    int declared = found.indexOf(Likelihood.DECLARED);
    return declared >= 0 ? dialects.get(declared).name() : bestFit(found, documents);
  }

  private @Nullable String bestFit(List<Likelihood> found, List<Node> documents) {
    String best = null;
    int highest = Integer.MIN_VALUE;
    for (int i = 0; i < dialects.size(); i++) {
      Dialect dialect = dialects.get(i);
      if (found.get(i) != Likelihood.NONE) {
        KeyFit fit = vocabulary(dialect).fit(documents);
        // The signs decide only between languages that explain as much.
        int score = fit.score() * Likelihood.values().length + found.get(i).ordinal();
        if (fit.suffices(found.get(i)) && score > highest) {
          best = dialect.name();
          highest = score;
        }
      }
    }
    return best;
  }

  private static boolean hasModeline(Document document, Dialect dialect) {
    return !dialect.schemaId().isEmpty()
        && document.text().contains("$schema=" + dialect.schemaId());
  }

  private KeyFit.Vocabulary vocabulary(Dialect dialect) {
    return vocabularies.computeIfAbsent(
        dialect.name(), name -> new KeyFit.Vocabulary(dialect.upperKeys(), dialect.formerKeys()));
  }
}
