package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** A document's symbols, nested as their text is. */
public final class DocumentSymbols {
  private DocumentSymbols() {}

  public static List<?> of(OpenFile file, boolean nested) {
    return nested ? tree(file) : flat(file);
  }

  private static List<DocumentSymbol> tree(OpenFile file) {
    List<DocumentSymbol> top = new ArrayList<>();
    Deque<Map.Entry<Span, DocumentSymbol>> open = new ArrayDeque<>();
    for (Symbol symbol : inOrder(file)) {
      Span extent = symbol.extent();
      while (!open.isEmpty() && !open.getLast().getKey().contains(extent)) {
        open.removeLast();
      }
      DocumentSymbol shown =
          new DocumentSymbol(
              symbol.id().name(),
              kind(symbol),
              file.range(extent),
              file.range(symbol.name()),
              detail(symbol),
              new ArrayList<>());
      (open.isEmpty() ? top : open.getLast().getValue().getChildren()).add(shown);
      open.addLast(Map.entry(extent, shown));
    }
    return top;
  }

  /** A flat document symbol and a workspace symbol are the same on the wire. */
  static List<WorkspaceSymbol> flat(OpenFile file) {
    List<WorkspaceSymbol> symbols = new ArrayList<>();
    for (Symbol symbol : inOrder(file)) {
      String scope = symbol.id().scope();
      symbols.add(
          new WorkspaceSymbol(
              symbol.id().name(),
              kind(symbol),
              Either.forLeft(file.location(symbol.name())),
              scope.isEmpty() ? null : scope));
    }
    return symbols;
  }

  private static List<Symbol> inOrder(OpenFile file) {
    Set<Span> seen = new HashSet<>();
    List<Symbol> symbols = new ArrayList<>();
    for (Symbol symbol : file.model().symbols()) {
      if (!symbol.id().name().isBlank() && seen.add(symbol.name())) {
        symbols.add(symbol);
      }
    }
    symbols.sort(
        Comparator.comparingInt((Symbol symbol) -> symbol.extent().start())
            .thenComparingInt(symbol -> -symbol.extent().end()));
    return symbols;
  }

  private static String detail(Symbol symbol) {
    if (!symbol.detail().isEmpty()) {
      return symbol.detail();
    }
    return switch (symbol.id().kind()) {
      case INPUT, FIELD, VARIABLE ->
          Types.isVague(symbol.type()) ? symbol.id().kind().word() : Types.name(symbol.type());
      default -> symbol.id().kind().word();
    };
  }

  private static SymbolKind kind(Symbol symbol) {
    return switch (symbol.id().kind()) {
      case STEP -> SymbolKind.Function;
      case INPUT, VARIABLE -> SymbolKind.Variable;
      case OUTPUT -> SymbolKind.Property;
      case AGENT -> SymbolKind.Class;
      case OBJECT -> SymbolKind.Struct;
      case FIELD -> SymbolKind.Field;
      case INCLUDE -> SymbolKind.Module;
      default -> SymbolKind.Key;
    };
  }
}
