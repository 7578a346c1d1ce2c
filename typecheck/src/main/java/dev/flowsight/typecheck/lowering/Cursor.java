package dev.flowsight.typecheck.lowering;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.graph.DependencyGraph;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Collects what belongs at the editor's cursor. In an ordinary check there is none, and every call
 * here does nothing. Offer candidates wherever a name is looked up, also when it is unknown or
 * empty: that is what half-typed text looks like.
 */
public final class Cursor {
  private final int offset;
  private final List<Probe.Offer> offers = new ArrayList<>();
  private final List<Probe.Description> descriptions = new ArrayList<>();
  private Probe.@Nullable Call call;
  private @Nullable Span slot;
  private Type expected = Type.UNKNOWN;
  private @Nullable Predicate<String> inScope;

  Cursor(int offset) {
    this.offset = offset;
  }

  /** The cursor's place in the file, or -1. */
  public int offset() {
    return offset;
  }

  /** Guards work that only the cursor needs. */
  public boolean isOn(Span span) {
    return span.touches(offset);
  }

  /** Candidates that would replace {@code span}. */
  public void offer(Span span, Supplier<List<Candidate>> candidates) {
    if (isOn(span)) {
      offers.add(new Probe.Offer(span, candidates.get()));
    }
  }

  /** Narrows the symbols that a {@link Reference} at {@code span} offers, by name. */
  public void restrict(Span span, Predicate<String> allowed) {
    if (isOn(span)) {
      inScope = allowed;
    }
  }

  /** Hover text: one line of code, and plain prose. */
  public void describe(Span span, String heading, String doc) {
    if (isOn(span)) {
      descriptions.add(new Probe.Description(span, heading, doc));
    }
  }

  /** Hover text for something typed. {@code name} may be empty, as for a sub-expression. */
  public void describe(Span span, String name, Type type, String doc) {
    if (isOn(span)) {
      String heading = (name.isEmpty() ? "" : name + ": ") + Types.name(type);
      describe(
          span, heading, paragraphs(doc, Types.limits(type), Types.units(type), fieldList(type)));
    }
  }

  public void describe(Span span, Field field) {
    if (isOn(span)) {
      String need =
          field.defaultText() != null
              ? "Default: " + field.defaultText()
              : field.required() ? "Required." : "Optional.";
      describe(span, field.name(), field.type(), paragraphs(field.help(), need));
    }
  }

  /** Signature help; the innermost call wins. */
  public void call(Probe.Call around) {
    if (isOn(around.span()) && (call == null || call.span().contains(around.span()))) {
      call = around;
    }
  }

  /** The type that the text at {@code span} should have; candidates of it rank first. */
  public void expect(Span span, Type type) {
    if (isOn(span) && (slot == null || slot.contains(span))) {
      slot = span;
      expected = type;
    }
  }

  /** A cursor in the blanks after a step may be about to continue it. */
  boolean isInOrJustAfter(Span span, String text) {
    if (offset < span.start()) {
      return false;
    }
    int at = span.end();
    while (at < offset && at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at >= offset;
  }

  Probe probe(Model model) {
    if (offset >= 0) {
      for (Reference reference : model.references()) {
        if (isOn(reference.span())) {
          offers.add(new Probe.Offer(reference.span(), symbolsFor(reference, model)));
          model
              .symbol(reference.target())
              .ifPresent(symbol -> describeSymbol(reference.span(), symbol));
        }
      }
      for (Symbol symbol : model.symbols()) {
        describeSymbol(symbol.name(), symbol);
      }
      descriptions.sort(Comparator.comparingInt(description -> description.span().length()));
    }
    return new Probe(offers, descriptions, call, expected);
  }

  private void describeSymbol(Span span, Symbol symbol) {
    if (!isOn(span)) {
      return;
    }
    String name = symbol.id().kind().word() + " " + symbol.id().name();
    String doc = paragraphs(symbol.detail(), symbol.doc());
    if (symbol.type() == Type.UNKNOWN) {
      describe(span, name, doc);
    } else {
      describe(span, name, symbol.type(), doc);
    }
  }

  private List<Candidate> symbolsFor(Reference reference, Model model) {
    SymbolId target = reference.target();
    Predicate<Symbol> closesCycle = symbol -> false;
    for (Edge edge : model.edges()) {
      if (edge.waits() && edge.from().equals(target) && edge.span().contains(reference.span())) {
        closesCycle =
            new DependencyGraph(model.byId(), model.edges())
                .downstreamOf(edge.to(), edge.toStage());
        break;
      }
    }
    Naming naming = reference.naming();
    com.google.re2j.Pattern writable =
        naming == null ? null : com.google.re2j.Pattern.compile(naming.regex());
    Candidate.Kind kind =
        target.kind() == SymbolId.Kind.STEP ? Candidate.Kind.STEP : Candidate.Kind.SYMBOL;
    List<Candidate> candidates = new ArrayList<>();
    for (Symbol symbol : model.symbols(target.kind(), target.scope())) {
      String name = symbol.id().name();
      if (symbol.id().file().equals(target.file())
          && !name.isEmpty()
          && !closesCycle.test(symbol)
          && (inScope == null || inScope.test(name))
          && (writable == null || writable.matches(name))) {
        candidates.add(
            Candidate.of(kind, name, symbol.type(), symbol.doc()).withDetail(symbol.detail()));
      }
    }
    return candidates;
  }

  private static String fieldList(Type type) {
    Type.Struct struct = Types.resolve(type) instanceof Type.Struct found ? found : null;
    return struct == null || struct.fields().isEmpty() || Types.name(type).startsWith("{")
        ? ""
        : "Fields: " + Spelling.list(struct.fields().keySet(), "and");
  }

  private static String paragraphs(String... parts) {
    StringJoiner text = new StringJoiner("\n\n");
    for (String part : parts) {
      if (!part.isEmpty()) {
        text.add(part);
      }
    }
    return text.toString();
  }
}
