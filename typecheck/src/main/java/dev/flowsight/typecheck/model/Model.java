package dev.flowsight.typecheck.model;

import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A workflow, whatever its language. Facts are in the order they were lowered.
 *
 * @param cycles each as its edges in order; the last leads back to where the first starts
 * @param input the type of the workflow's input
 * @param outputs the type of each result by its id; a language with one result calls it "output"
 */
public record Model(
    List<Symbol> symbols,
    Map<SymbolId, Symbol> byId,
    List<Reference> references,
    List<Edge> edges,
    List<List<Edge>> cycles,
    List<Token> tokens,
    List<Inlay> inlays,
    List<Link> links,
    Type input,
    Map<String, Type> outputs) {

  public static final Model EMPTY =
      new Model(
          List.of(),
          Map.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          List.of(),
          Type.UNKNOWN,
          Map.of());

  /** The first symbol with this id. */
  public Optional<Symbol> symbol(SymbolId id) {
    return Optional.ofNullable(byId.get(id));
  }

  public List<Symbol> symbols(SymbolId.Kind kind, String scope) {
    List<Symbol> found = new ArrayList<>();
    for (Symbol symbol : symbols) {
      if (symbol.id().kind() == kind && symbol.id().scope().equals(scope)) {
        found.add(symbol);
      }
    }
    return found;
  }
}
