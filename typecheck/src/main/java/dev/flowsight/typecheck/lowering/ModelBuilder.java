package dev.flowsight.typecheck.lowering;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.graph.DependencyGraph;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Link;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Sorts a file's facts into a model, and reports repeated names, unknown names and cycles. */
final class ModelBuilder {
  /** Each guess compares a name with all others, so a file of nothing but faults gets only some. */
  private static final int MOST_GUESSES = 200;

  private final Path file;
  private final List<Symbol> symbols = new ArrayList<>();
  private final Map<SymbolId, Symbol> byId = new HashMap<>();
  private final List<Reference> references = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();
  private final List<Token> tokens = new ArrayList<>();
  private final List<Inlay> inlays = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final Set<SymbolId> gaps = new HashSet<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<Unchecked> unchecked = new ArrayList<>();
  private final List<CompanionUse> uses = new ArrayList<>();
  private final List<List<Edge>> cycles;
  private int guesses;

  ModelBuilder(Path file, List<Fact> facts) {
    this.file = file;
    for (Fact fact : facts) {
      if (fact instanceof Token token) {
        tokens.add(token);
      } else if (fact instanceof Reference reference) {
        references.add(reference);
      } else if (fact instanceof Edge edge) {
        edges.add(edge);
      } else if (fact instanceof Symbol symbol) {
        declare(symbol);
      } else if (fact instanceof Finding finding) {
        findings.add(finding);
      } else if (fact instanceof Inlay inlay) {
        inlays.add(inlay);
      } else if (fact instanceof Link link) {
        links.add(link);
      } else if (fact instanceof Unchecked part) {
        unchecked.add(part);
      } else if (fact instanceof CompanionUse use) {
        uses.add(use);
      } else if (fact instanceof Gap gap) {
        gaps.add(new SymbolId(file, gap.kind(), gap.scope(), ""));
      }
    }
    for (Reference reference : references) {
      resolve(reference);
    }
    cycles = new DependencyGraph(byId, edges).cycles();
    for (List<Edge> cycle : cycles) {
      findings.add(cycleFinding(cycle, absorbForwardReference(cycle)));
    }
  }

  Model model(Type input, Map<String, Type> outputs) {
    return new Model(
        symbols, byId, references, edges, cycles, tokens, inlays, links, input, outputs);
  }

  List<Finding> findings() {
    return findings;
  }

  List<Unchecked> unchecked() {
    return unchecked;
  }

  List<CompanionUse> uses() {
    return uses;
  }

  private void declare(Symbol symbol) {
    symbols.add(symbol);
    Symbol first = byId.putIfAbsent(symbol.id(), symbol);
    Severity severity = symbol.ifRepeated();
    if (first != null && severity != null) {
      String message =
          "another "
              + symbol.id().kind().word()
              + " is already named "
              + Spelling.quote(symbol.id().name());
      findings.add(
          Finding.of(severity, Code.DUPLICATE_NAME, symbol.name(), message)
              .withLabel(first.name(), "first declared here"));
    }
  }

  private void resolve(Reference reference) {
    SymbolId target = reference.target();
    Severity severity = reference.ifMissing();
    if (severity == null
        || byId.containsKey(target)
        || !target.file().equals(file)
        || gaps.contains(target.named(""))) {
      return;
    }
    String kind = target.kind().word();
    Finding finding =
        Finding.of(
            severity,
            unknown(target.kind()),
            reference.span(),
            "no " + kind + " is named " + Spelling.quote(target.name()));
    findings.add(guesses++ < MOST_GUESSES ? explained(finding, reference) : finding);
  }

  private static Code unknown(SymbolId.Kind kind) {
    return switch (kind) {
      case STEP -> Code.UNKNOWN_STEP;
      case INPUT -> Code.UNKNOWN_INPUT;
      case OUTPUT -> Code.UNKNOWN_OUTPUT;
      case AGENT -> Code.UNKNOWN_AGENT;
      case OBJECT -> Code.UNKNOWN_OBJECT;
      case FIELD -> Code.UNKNOWN_FIELD;
      case VARIABLE -> Code.UNKNOWN_VARIABLE;
      case INCLUDE -> Code.UNKNOWN_INCLUDE;
      case SECRET -> Code.UNKNOWN_SECRET;
      case PLUGIN -> Code.UNKNOWN_PLUGIN;
    };
  }

  private Finding explained(Finding finding, Reference reference) {
    SymbolId target = reference.target();
    Set<String> names = new LinkedHashSet<>();
    for (Symbol symbol : symbols) {
      SymbolId id = symbol.id();
      if (id.kind() != target.kind()) {
        continue;
      }
      if (id.name().equals(target.name()) && id.kind() == SymbolId.Kind.STEP) {
        return finding.withLabel(
            symbol.name(), "this step is in another list of steps, and cannot be named from here");
      }
      // A step's own name would only trade this fault for a cycle.
      boolean itself = id.kind() == SymbolId.Kind.STEP && symbol.whole().contains(reference.span());
      if (id.scope().equals(target.scope()) && !itself) {
        names.add(id.name());
      }
    }
    Optional<Spelling.Guess> guess = Spelling.closest(target.name(), names);
    Naming naming = reference.naming();
    if (guess.isPresent() && naming != null && !naming.allows(guess.get().name())) {
      return finding.withHelp(
          Spelling.quote(guess.get().name()) + " is close, but a name here must " + naming.rule());
    }
    return finding.suggesting(target.name(), names);
  }

  /**
   * Every cycle has a reference that points down the file, and no new order can cure that one.
   *
   * @return the edge to report: the one that the engine refuses, or else the last in the file
   */
  private Edge absorbForwardReference(List<Edge> cycle) {
    Map<Span, Edge> bySpan = new HashMap<>();
    Edge closing = cycle.get(0);
    for (Edge edge : cycle) {
      bySpan.put(edge.span(), edge);
      closing = edge.span().start() > closing.span().start() ? edge : closing;
    }
    for (int i = findings.size() - 1; i >= 0; i--) {
      Finding finding = findings.get(i);
      Edge edge = finding.is(Code.FORWARD_REFERENCE) ? bySpan.get(finding.span()) : null;
      if (edge != null) {
        findings.remove(i);
        closing = finding.severity() == Severity.ERROR ? edge : closing;
      }
    }
    return closing;
  }

  private static Finding cycleFinding(List<Edge> cycle, Edge closing) {
    // Read from the reported place: its step waits for the next, and so on back to itself.
    List<String> path = new ArrayList<>();
    int at = cycle.indexOf(closing);
    for (int i = 0; i < cycle.size(); i++) {
      Edge edge = cycle.get(Math.floorMod(at - i, cycle.size()));
      for (String stop :
          List.of(label(edge.to(), edge.toStage()), label(edge.from(), edge.fromStage()))) {
        if (path.size() < 2 || !path.get(path.size() - 1).equals(stop)) {
          path.add(stop);
        }
      }
    }
    if (!path.get(0).equals(path.get(path.size() - 1))) {
      path.add(path.get(0));
    }
    if (path.size() > 40) {
      path.subList(20, path.size() - 19).clear();
      path.set(20, "...");
    }
    String message =
        cycle.size() == 1 ? "this step waits for itself: " : "these steps wait for each other: ";
    Finding finding =
        Finding.error(Code.DEPENDENCY_CYCLE, closing.span(), message + String.join(" -> ", path))
            .withHelp(
                cycle.size() == 1
                    ? "remove this dependency so that the step can start"
                    : "remove one of these dependencies so that a step can start");
    for (Edge edge : cycle.subList(0, Math.min(cycle.size(), 8))) {
      if (edge != closing) {
        finding =
            finding.withLabel(edge.span(), edge.to().name() + " waits for " + edge.from().name());
      }
    }
    return finding;
  }

  private static String label(SymbolId id, String stage) {
    return stage.isEmpty() ? id.name() : id.name() + "." + stage;
  }
}
