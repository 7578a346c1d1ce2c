package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.SymbolId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightKind;
import org.eclipse.lsp4j.DocumentLink;
import org.eclipse.lsp4j.Location;

/** Definition, references, highlights and links. */
public final class Navigation {
  private Navigation() {}

  public static List<Location> definition(Snapshot snapshot, OpenFile file, int offset) {
    if (file.isWorkflowOrCompanion()) {
      for (Document.Alias alias : file.analysis().document().aliases()) {
        if (alias.span().touches(offset)) {
          return List.of(file.location(alias.target()));
        }
      }
    }
    Mention mention = Mention.at(file, offset).orElse(null);
    if (mention == null) {
      return List.of();
    }
    // A key can declare one thing and name another, and only the other leads anywhere.
    for (Mention other : mention.declares() ? Mention.all(file) : List.<Mention>of()) {
      if (!other.declares() && other.span().equals(mention.span())) {
        mention = other;
      }
    }
    if (mention.target() instanceof Place place) {
      return List.of(location(snapshot, place));
    }
    SymbolId id = (SymbolId) mention.target();
    OpenFile home =
        id.file().equals(file.path())
            ? file
            : snapshot.analyse(id.file(), file.analysis().language());
    Symbol symbol = home.model().symbol(id).orElse(null);
    if (symbol == null) {
      return List.of();
    }
    Path body = mention.declares() ? symbol.opens() : null;
    return List.of(
        body != null && snapshot.files().kind(body) == FileSource.Kind.FILE
            ? location(snapshot, new Place(body, Span.at(0)))
            : home.location(symbol.name()));
  }

  private static Location location(Snapshot snapshot, Place place) {
    String text = place.span().end() == 0 ? "" : snapshot.text(place.file());
    return new Location(snapshot.uri(place.file()), OpenFile.range(new Lines(text), place.span()));
  }

  public static List<Location> references(
      Snapshot snapshot, OpenFile file, int offset, boolean withDeclaration) {
    List<Location> found = new ArrayList<>();
    Mention asked = Mention.at(file, offset).orElse(null);
    if (asked == null) {
      return found;
    }
    if (withDeclaration && asked.target() instanceof Place place) {
      found.add(location(snapshot, place));
    }
    for (Map.Entry<OpenFile, List<Mention>> entry :
        asked.everywhereAndByPath(snapshot, file).entrySet()) {
      for (Mention mention : entry.getValue()) {
        if (!mention.declares() || (withDeclaration && mention.target() instanceof SymbolId)) {
          found.add(entry.getKey().location(mention.span()));
        }
      }
    }
    return found;
  }

  public static List<DocumentHighlight> highlights(OpenFile file, int offset) {
    List<DocumentHighlight> found = new ArrayList<>();
    Optional<Mention> asked = Mention.at(file, offset);
    for (Mention mention :
        asked.isPresent() ? Mention.of(asked.get().target(), file) : List.<Mention>of()) {
      DocumentHighlightKind kind =
          mention.declares() ? DocumentHighlightKind.Write : DocumentHighlightKind.Read;
      found.add(new DocumentHighlight(file.range(mention.span()), kind));
    }
    return found;
  }

  /** Only paths: a link under every field of a stored schema would underline half the file. */
  public static List<DocumentLink> links(Snapshot snapshot, OpenFile file) {
    Map<Integer, DocumentLink> links = new TreeMap<>();
    for (Link link : file.model().links()) {
      if (link.target().span().end() == 0) {
        links.putIfAbsent(
            link.span().start(),
            new DocumentLink(file.range(link.span()), snapshot.uri(link.target().file())));
      }
    }
    return new ArrayList<>(links.values());
  }
}
