package dev.flowsight.lsp.features;

import dev.flowsight.lsp.completion.MatchQuality;
import dev.flowsight.lsp.documents.ProjectFiles;
import dev.flowsight.lsp.documents.Snapshot;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.lsp4j.WorkspaceSymbol;

/** Finds symbols across the project. A closed file is analysed again only when it changes. */
public final class SymbolSearch {
  private static final int MOST_RESULTS = 1000;

  private record Indexed(long stamp, List<WorkspaceSymbol> symbols) {}

  private final Map<Path, Indexed> index = new ConcurrentHashMap<>();

  /** The closest names come first. */
  public List<WorkspaceSymbol> find(Snapshot snapshot, String query) {
    Set<Path> paths = ProjectFiles.files(snapshot, null);
    index.keySet().retainAll(paths);
    List<WorkspaceSymbol> found = new ArrayList<>();
    for (Path path : paths) {
      snapshot.checkCancelled();
      for (WorkspaceSymbol symbol : symbols(snapshot, path)) {
        if (MatchQuality.of(symbol.getName(), query) != MatchQuality.NONE) {
          found.add(symbol);
        }
      }
    }
    found.sort(Comparator.comparing(symbol -> MatchQuality.of(symbol.getName(), query)));
    return new ArrayList<>(found.subList(0, Math.min(found.size(), MOST_RESULTS)));
  }

  private List<WorkspaceSymbol> symbols(Snapshot snapshot, Path path) {
    if (snapshot.buffer(path) != null) {
      return DocumentSymbols.flat(snapshot.analyse(path));
    }
    long stamp = ProjectFiles.stamp(path);
    Indexed known = index.get(path);
    if (known == null || known.stamp() != stamp) {
      known = new Indexed(stamp, DocumentSymbols.flat(snapshot.analyse(path)));
      index.put(path, known);
    }
    return known.symbols();
  }
}
