package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.ProjectFiles;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Origin;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.SymbolId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Text that declares or names something: a symbol, or a place in a file that is no workflow.
 *
 * @param naming the names that can be written here, if not all
 */
record Mention(Origin target, Span span, boolean declares, @Nullable Naming naming) {

  /** The narrowest at an offset. A name that both declares and refers counts as declaring. */
  static Optional<Mention> at(OpenFile file, int offset) {
    return all(file).stream()
        .filter(mention -> mention.span().touches(offset))
        .min(Comparator.comparingInt(mention -> mention.span().length()));
  }

  /** The mentions of one thing in file order, each once, however often an alias repeats it. */
  static List<Mention> of(Origin target, OpenFile file) {
    Map<Integer, Mention> found = new TreeMap<>();
    for (Mention mention : all(file)) {
      if (mention.target().equals(target)) {
        found.putIfAbsent(mention.span().start(), mention);
      }
    }
    return List.copyOf(found.values());
  }

  static List<Mention> all(OpenFile file) {
    List<Mention> all = new ArrayList<>();
    for (Symbol symbol : file.model().symbols()) {
      all.add(new Mention(symbol.id(), symbol.name(), true, symbol.naming()));
    }
    for (Reference reference : file.model().references()) {
      all.add(new Mention(reference.target(), reference.span(), false, reference.naming()));
    }
    for (Link link : file.model().links()) {
      // A companion declares a name of its own by a link to that very text.
      boolean declares =
          link.target().file().equals(file.path()) && link.target().span().equals(link.span());
      all.add(new Mention(link.target(), link.span(), declares, link.naming()));
    }
    return all;
  }

  /** Whether this names something that a file of the user's declares, such as an agent file. */
  boolean isEditablePlace() {
    return target instanceof Place && naming != null;
  }

  /** The file that declares the target. */
  Path home() {
    return target instanceof SymbolId id ? id.file() : ((Place) target).file();
  }

  /** Every file of the project that mentions the target, starting from the one that holds this. */
  Map<OpenFile, List<Mention>> everywhere(Snapshot snapshot, OpenFile here) {
    return search(snapshot, here, file -> of(target, file));
  }

  /** The same with the paths that lead to a companion, if this is the name that it declares. */
  Map<OpenFile, List<Mention>> everywhereAndByPath(Snapshot snapshot, OpenFile here) {
    if (!declares || !(target instanceof Place)) {
      return everywhere(snapshot, here);
    }
    Place whole = new Place(home(), Span.at(0));
    return search(
        snapshot,
        here,
        file -> Stream.concat(of(target, file).stream(), of(whole, file).stream()).toList());
  }

  private Map<OpenFile, List<Mention>> search(
      Snapshot snapshot, OpenFile here, Function<OpenFile, List<Mention>> inFile) {
    Set<Path> paths = new LinkedHashSet<>(List.of(here.path(), home()));
    paths.addAll(ProjectFiles.files(snapshot, here.path()));
    Map<OpenFile, List<Mention>> found = new LinkedHashMap<>();
    Set<Path> seen = new HashSet<>();
    // Markdown companions are found only through the workflows that use them.
    while (!paths.isEmpty()) {
      for (Path path : paths) {
        snapshot.checkCancelled();
        OpenFile file = analyseIfItMayMention(path, snapshot, here);
        List<Mention> mentions = file == null ? List.of() : inFile.apply(file);
        if (!mentions.isEmpty()) {
          found.put(file, mentions);
        }
      }
      seen.addAll(paths);
      paths = snapshot.usedFiles();
      paths.removeAll(seen);
    }
    return found;
  }

  private @Nullable OpenFile analyseIfItMayMention(Path path, Snapshot snapshot, OpenFile here) {
    if (path.equals(here.path())) {
      return here;
    } else if (path.equals(home())) {
      return snapshot.analyse(path, target instanceof SymbolId ? here.analysis().language() : null);
    }
    return !(target instanceof SymbolId id) || snapshot.text(path).contains(id.name())
        ? snapshot.analyse(path)
        : null;
  }
}
