package dev.flowsight.typecheck.lowering;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.QueryHost;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.incremental.TrackedLookup;
import dev.flowsight.typecheck.incremental.Unit;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One pass of a dialect over one file. The dialect states facts with {@link #add}; unknown names,
 * repeated names and cycles are then found here, once for all languages.
 *
 * <p>Each step is lowered inside {@link #unit}. A unit is run again only when its text, its context
 * or an answer that it was given has changed, so its body may read nothing but its own node, its
 * context, {@link TrackedLookup}s and {@link #files}.
 */
public final class Lowering {
  /** Of each severity, in one step or outside all: more would only fill the memory. */
  private static final int MOST_FINDINGS = 10_000;

  private final int[] foundInFile = new int[Severity.values().length];
  private final int[] foundInUnit = new int[foundInFile.length];
  private final Path file;
  private final Document document;
  private final boolean asDocumented;
  private final QueryHost host;
  private final UnitCache last;
  private final Cursor cursor;
  private final Function<Query, @Nullable Object> asker = this::ask;
  private final TrackedFiles files = new TrackedFiles(asker);
  private final Map<Object, TrackedLookup<?, ?>> lookups = new HashMap<>();
  private final Map<String, Unit> units = new HashMap<>();
  private final Map<String, Integer> timesSeen = new HashMap<>();
  private final Map<String, UnitCache> passes = new HashMap<>();
  private final List<Fact> facts = new ArrayList<>();
  private final Map<String, Type> outputs = new LinkedHashMap<>();
  private Type input = Type.UNKNOWN;
  private @Nullable Object exported;
  private @Nullable Unit running;
  private int checkedUnits;
  private @Nullable Path config;

  /** {@code cursor} is an offset to probe, or -1. */
  public Lowering(
      Path file,
      Document document,
      boolean asDocumented,
      QueryHost host,
      UnitCache last,
      int cursor) {
    this.file = file;
    this.document = document;
    this.asDocumented = asDocumented;
    this.host = host;
    this.last = last;
    this.cursor = new Cursor(cursor);
  }

  public Path file() {
    return file;
  }

  public Path folder() {
    return Objects.requireNonNullElse(file.getParent(), file);
  }

  public Document document() {
    return document;
  }

  public Node root() {
    return document.root();
  }

  public String text() {
    return document.text();
  }

  /** Whether what only the published docs describe is to be accepted. */
  public boolean asDocumented() {
    return asDocumented;
  }

  /** The config that {@code --config} or the project's settings choose for this workflow. */
  public Optional<Path> config() {
    return Optional.ofNullable(config);
  }

  /** Called before the dialect starts, since a unit does not note that it read the choice. */
  public void chooseConfig(Path chosen) {
    config = chosen;
    add(CompanionUse.chosenConfig(chosen));
  }

  public TrackedFiles files() {
    return files;
  }

  /** Where a dialect says what belongs at the editor's cursor. */
  public Cursor cursor() {
    return cursor;
  }

  public SymbolId id(SymbolId.Kind kind, String scope, String name) {
    return new SymbolId(file, kind, scope, name);
  }

  /** A reference under the cursor also offers the names of its kind and scope, and describes. */
  public void add(Fact fact) {
    if (fact instanceof Finding finding
        && (running == null ? foundInFile : foundInUnit)[finding.severity().ordinal()]++
            >= MOST_FINDINGS) {
      return;
    }
    (running == null ? facts : running.facts()).add(fact);
  }

  /** The facts so far, for a check of the whole file that builds on what its steps stated. */
  public List<Fact> stated() {
    requireOutsideUnit();
    return List.copyOf(facts);
  }

  public void inputType(Type type) {
    requireOutsideUnit();
    input = type;
  }

  public void outputType(String id, Type type) {
    requireOutsideUnit();
    outputs.put(id, type);
  }

  /** Leaves something for the dialect's runtime in {@link Analysis#exported}. */
  public void export(Object value) {
    requireOutsideUnit();
    exported = value;
  }

  /**
   * Declares a lookup. {@code compute} may read the whole file, state facts and run units; it is
   * run in every analysis, so the costly part of it belongs in a unit.
   */
  public <K, V> TrackedLookup<K, V> lookup(String name, V fallback, Function<K, V> compute) {
    requireOutsideUnit();
    TrackedLookup<K, V> lookup = new TrackedLookup<>(asker, name, fallback, compute);
    if (lookups.put(name, lookup) != null) {
      throw new IllegalStateException("two lookups are named " + name);
    }
    return lookup;
  }

  /**
   * Runs {@code body}, or repeats what it stated and returned last time. Inside another unit it
   * simply runs.
   *
   * @param name finds the step again after an edit: its scope and id
   * @param context all else that the body reads; like the result, it holds no node and no span
   */
  public <T> T unit(String name, Node node, Object context, Supplier<T> body) {
    return unit(name, null, node, context, body);
  }

  /** The same for a step that is an entry of a mapping, whose key is part of it. */
  public <T> T unit(String name, Entry entry, Object context, Supplier<T> body) {
    return unit(name, entry.key(), entry.value(), context, body);
  }

  @SuppressWarnings("unchecked")
  private <T> T unit(String name, @Nullable Node key, Node node, Object context, Supplier<T> body) {
    if (running != null) {
      return body.get();
    }
    host.checkCancelled();
    int before = timesSeen.getOrDefault(name, 0);
    timesSeen.put(name, before + 1);
    String slot = before == 0 ? name : name + '\0' + before;
    Span extent = Unit.extent(key, node);
    Unit unit = last.units.get(slot);
    if (unit != null
        && !cursor.isInOrJustAfter(extent, text())
        && unit.isWrittenAs(last, document, key, node, extent)
        && unit.context().equals(context)
        && answersHold(unit)) {
      unit = unit.movedTo(key, node, extent);
      units.put(slot, unit);
    } else {
      checkedUnits++;
      Arrays.fill(foundInUnit, 0);
      Unit open =
          new Unit(
              key,
              node,
              extent,
              context,
              new ArrayList<>(),
              new ArrayList<>(),
              new ArrayList<>(),
              "");
      running = open;
      T result = body.get();
      running = null;
      unit =
          new Unit(
              key, node, extent, context, open.queries(), open.answers(), open.facts(), result);
      if (unit.isSelfContained()) {
        units.put(slot, unit);
      }
    }
    facts.addAll(unit.facts());
    return (T) unit.result();
  }

  private boolean answersHold(Unit unit) {
    for (int i = 0; i < unit.queries().size(); i++) {
      if (!Objects.equals(unit.answers().get(i), ask(unit.queries().get(i)))) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object ask(Query query) {
    // What a lookup states while it computes belongs to the file, not to the unit that asked first.
    Unit asking = running;
    running = null;
    Object answer;
    if (query.kind() == Query.Kind.LOOKUP) {
      TrackedLookup<?, ?> lookup = lookups.get(query.detail());
      answer = lookup == null ? null : lookup.answer(query.subject());
    } else {
      answer = host.answer(query);
    }
    running = asking;
    if (asking != null) {
      asking.queries().add(query);
      asking.answers().add(answer);
    }
    return answer;
  }

  /**
   * Lowers the file once more, apart from its model, and returns what that states. The pass keeps
   * its own steps from one analysis to the next, under its {@code name}.
   */
  public List<Fact> again(String name, Consumer<Lowering> pass) {
    requireOutsideUnit();
    Lowering other =
        new Lowering(
            file,
            document,
            asDocumented,
            host,
            last.passes.getOrDefault(name, UnitCache.EMPTY),
            -1);
    other.config = config;
    pass.accept(other);
    passes.put(name, other.cache());
    checkedUnits += other.checkedUnits;
    return other.facts;
  }

  private UnitCache cache() {
    return new UnitCache(text(), Unit.isPlain(document), units, passes);
  }

  private void requireOutsideUnit() {
    if (running != null) {
      throw new IllegalStateException("a unit can state only facts, since it is not always run");
    }
  }

  /** Builds the model and runs the shared checks. */
  public Lowered finish() {
    ModelBuilder builder = new ModelBuilder(file, facts);
    Model model = builder.model(input, outputs);
    return new Lowered(
        model,
        builder.findings(),
        builder.unchecked(),
        builder.uses(),
        exported,
        cursor.probe(model),
        cache(),
        checkedUnits);
  }
}
