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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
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
      all.add(new Mention(link.target(), link.span(), false, link.naming()));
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
    Set<Path> paths = new LinkedHashSet<>(List.of(here.path(), home()));
    paths.addAll(ProjectFiles.files(snapshot, here.path()));
    Map<OpenFile, List<Mention>> found = new LinkedHashMap<>();
    for (Path path : paths) {
      snapshot.checkCancelled();
      OpenFile file;
      if (path.equals(here.path())) {
        file = here;
      } else if (path.equals(home())) {
        file =
            snapshot.analyse(path, target instanceof SymbolId ? here.analysis().dialect() : null);
      } else if (!(target instanceof SymbolId id) || snapshot.text(path).contains(id.name())) {
        file = snapshot.analyse(path);
      } else {
        continue;
      }
      List<Mention> mentions = of(target, file);
      if (!mentions.isEmpty()) {
        found.put(file, mentions);
      }
    }
    return found;
  }
}
