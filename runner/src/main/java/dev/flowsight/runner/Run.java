package dev.flowsight.runner;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.processes.Orphans;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.schemas.SchemaStore;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run, as a language's runtime sees it. */
public final class Run {
  private final RunOptions options;
  private volatile Preflight preflight;
  private final Set<Path> loaded = new CopyOnWriteArraySet<>();
  private final Analysis analysis;
  private final Recorder recorder;
  private final GivenInput inputs;
  private final MissingInput missingInput;
  private final Map<Class<?>, Object> shared = new HashMap<>();

  Run(RunSetup setup, Preflight preflight, Recorder recorder) {
    this.options = setup.options();
    this.preflight = preflight;
    this.analysis = preflight.workflow();
    this.recorder = recorder;
    this.inputs = new GivenInput(this::readInput, setup.input(), recorder.earlierInput());
    this.missingInput = new MissingInput(this, setup.input().samples(), recorder::input);
  }

  private YamlFile readInput(Path file) {
    return read(file, Dialects.named(analysis.dialect()).orElseThrow().inputReader(file));
  }

  /**
   * A file that the engine itself would read, such as a config. It refuses what the engine does.
   */
  public YamlFile read(Path file, YamlReader reader) {
    return YamlFile.of(
        options.shown(options.resolve(file)), options.read(file), reader, scope()::warn);
  }

  /**
   * A companion of the workflow, checked as {@code check} does. Its first error refuses the run,
   * unless this run can do with it, and then only warns.
   */
  public YamlFile readCompanion(Path file, Companion.Kind kind, Predicate<Finding> tolerated) {
    Path path = options.resolve(file);
    Content.Text content =
        Refusal.unlessReadable(options.shown(path).toString(), options.read(file));
    Analysis checked = preflight.companion(path, content, kind);
    Optional<Refusal> refusal = preflight.refusal(checked, tolerated);
    if (refusal.isPresent()) {
      throw refusal.get();
    }
    recorder.warnOf(checked);
    checked.errors().stream().filter(tolerated).forEach(error -> recorder.warnOf(checked, error));
    return new YamlFile(checked.document().root(), at(checked, checked.document().root().span()));
  }

  /** The config that the project's settings name for the workflow. */
  public Optional<Path> projectConfig() {
    return preflight.projectConfig();
  }

  public String id() {
    return recorder.id;
  }

  /** The flags, the environment and the current folder. */
  public RunOptions options() {
    return options;
  }

  /** The checked workflow, with its tree. */
  public Analysis analysis() {
    return analysis;
  }

  /** The analysis of a workflow that the run has written itself, with whatever faults it has. */
  public Analysis check(Path file, String text) {
    return preflight.other(file, text);
  }

  /** The analysis of a file that the workflow runs. It refuses errors, and tells of warnings. */
  public Analysis load(Path file) {
    loaded.add(options.resolve(file));
    return admitted(preflight.other(options.resolve(file)));
  }

  private Analysis admitted(Analysis file) {
    Optional<Refusal> refusal = preflight.refusal(file);
    if (refusal.isPresent()) {
      // Once steps are running, it is one of them that fails.
      recorder.faulty = recorder.begun() ? null : file;
      throw refusal.get();
    }
    recorder.warnOf(file);
    return file;
  }

  /** The scope of the whole run. It closes, with all that it owns, when the run ends. */
  public RunScope scope() {
    return recorder.scope;
  }

  /** Hears every event from now on; see {@link RunRequest#listen}. */
  public void listen(Consumer<Event> listener) {
    recorder.events.listen(listener);
  }

  public Secrets secrets() {
    return recorder.secrets;
  }

  /** Hides a value that the workflow declares to be secret, or warns that it cannot be hidden. */
  public void declareSecret(String name, Object value) {
    if (value instanceof Boolean || !secrets().add(name, value)) {
      scope().warn("the secret " + name + " is too short to be masked, so it is shown and stored");
    }
  }

  /** Whether this goes on with a stored run. */
  public boolean isResumed() {
    return recorder.isResumed();
  }

  public boolean mocking() {
    return scope().mocking();
  }

  /** A place in the workflow's file. */
  public Location at(Span span) {
    return at(analysis, span);
  }

  /** A place in another checked file. */
  public Location at(Analysis file, Span span) {
    return new Location(options.shown(file.file()), file.text(), span);
  }

  /** Whether any input was given, by a flag, a file or the run that this one resumes. */
  public boolean hasInput() {
    return inputs.given();
  }

  /**
   * The input, which is stored for a resume; an empty map if none was given. The type only decides
   * how the text of {@code --input} is read: checking the value is the language's job.
   */
  public @Nullable Object input(Type type) {
    return input(type, PlainValues::of);
  }

  /** The same, for a language that reads YAML scalars in its own way. */
  public @Nullable Object input(Type type, Function<Node, Object> decode) {
    Object value = inputs.read(type, decode, recorder::unsealed);
    secrets().addNamed("input", value);
    recorder.input(value);
    return value;
  }

  /** Samples the required input that was not given, or words its lack. */
  public MissingInput missingInput() {
    return missingInput;
  }

  /** What the resumed run gave to {@link #keep} under this name, or null. */
  public @Nullable Object kept(String name) {
    return recorder.unsealed(recorder.earlierSettings().get(name));
  }

  /** Stores the value of a language's own flag for a resume; refuses one that lacks a secret. */
  public void keep(String name, Object value) {
    GivenInput.requireOpen(value);
    recorder.setting(name, value);
  }

  /** The text that is piped in, which is waited for only if it is {@code needed}. */
  public String piped(boolean needed) throws IOException, InterruptedException {
    return options.isInteractive() ? "" : PipedInput.read(options.stdin(), needed, scope()::note);
  }

  /** Warns of each given input that the workflow neither declares nor reads. */
  public void warnOfUnknownInputs(Collection<String> given) {
    Set<String> known = new LinkedHashSet<>();
    analysis
        .model()
        .symbols(SymbolId.Kind.INPUT, "")
        .forEach(input -> known.add(input.id().name()));
    for (Reference reference : analysis.model().references()) {
      if (reference.target().kind() == SymbolId.Kind.INPUT) {
        known.add(reference.target().name());
      }
    }
    for (String name : given) {
      if (!known.contains(name)) {
        scope().warn(Refusal.unknown("the workflow has no input named", name, known).message());
      }
    }
  }

  /** Takes the input from this part of a file, as a language's own flag may ask. */
  public void inputFrom(Node node, Location source) {
    inputs.use(new YamlFile(node, source));
  }

  /** Takes this as the whole input, unless a file gives that. */
  public void replaceInput(Object value) {
    inputs.replace(value);
  }

  /** Adds one field to the input, as {@code --input KEY=TEXT} does. */
  public void addInput(String key, String text) {
    inputs.add(key, text);
  }

  /** Refuses the input, pointing into its file if the value at this path came from one. */
  public RunFailure badInput(List<String> path, String problem) {
    String field = path.isEmpty() ? "" : " " + Spelling.quote(String.join(".", path));
    return new Refusal("invalid input" + field + ": " + problem + missingInput.blame(path))
        .at(placeInInput(path));
  }

  @Nullable Location placeInInput(List<String> path) {
    return inputs.locate(path).orElse(null);
  }

  /**
   * Sends {@code workflow_start} with these extra fields and opens the journal. The first step does
   * so by itself; until then a refusal leaves nothing behind.
   */
  public void begin(Map<String, ?> fields) {
    recorder.begin(fields);
  }

  /** A private folder for this run's files, which a resumed run finds again. Begins the run. */
  public Path folder() throws IOException {
    return recorder.folder();
  }

  /** Checks the workflow and its files again as if these schemas were stored. */
  public void checkWith(Map<String, String> schemasBySource) {
    var texts = new HashMap<Path, Content>();
    schemasBySource.forEach(
        (source, schema) ->
            texts.put(schemaFile(source), Content.of(SchemaStore.render(source, schema))));
    preflight = preflight.with(texts);
    admitted(preflight.workflow());
    loaded.forEach(this::load);
  }

  private Path schemaFile(String source) {
    return schemaStore().resolve(SchemaStore.fileName(source));
  }

  /**
   * The workflow's nearest store; with none, a new one in the current folder if that is above it.
   */
  Path schemaStore() {
    Path home = requireNonNull(analysis.file().getParent());
    return SchemaStore.nearest(Disk.FILES, home)
        .orElse(SchemaStore.of(home.startsWith(options.directory()) ? options.directory() : home));
  }

  /** A command with the run's environment and current folder, for {@link RunScope#spawn}. */
  public ProcessBuilder command(List<String> words) {
    var builder =
        new ProcessBuilder(new ArrayList<>(words)).directory(options.directory().toFile());
    builder.environment().clear();
    builder.environment().putAll(options.environment());
    return builder;
  }

  /** What a killed try of this run has left. Its processes have been ended already. */
  public Orphans orphans() {
    return recorder.orphans;
  }

  /** The run's one instance of a class, made when it is first asked for. */
  public synchronized <T> T shared(Class<T> type, Supplier<T> make) {
    Object value = shared.get(type);
    if (value == null) {
      value = make.get();
      shared.put(type, value);
    }
    return type.cast(value);
  }
}
