package dev.flowsight.runner;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.store.ResumedWork;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What to run and how. It is a builder: set it up, then run it. A run works from a copy, so it
 * never changes the request, and a later change does not reach it.
 */
public final class RunRequest {
  private final Path file;
  private final Map<String, List<String>> flags = new LinkedHashMap<>();
  private final Map<Class<?>, Object> attached = new HashMap<>();
  private final Map<String, String> pairs = new LinkedHashMap<>();
  private final List<Consumer<Event>> listeners = new ArrayList<>();
  private Path directory = Path.of("").toAbsolutePath();
  private Map<String, String> environment = System.getenv();
  private List<String> arguments = List.of();
  private InputStream stdin = InputStream.nullInputStream();
  private Optional<ResumedWork.Kept> inputValue = Optional.empty();
  private @Nullable YamlFile inlineInput;
  private @Nullable Path inputFile;
  private @Nullable YamlFile inlineMocks;
  private @Nullable Path mockFile;
  private @Nullable Path config;
  private @Nullable EnvFile envFile;
  private @Nullable String model;
  private @Nullable Integer maxOutputTokens;
  private @Nullable String resume;
  private @Nullable Duration timeout;
  private @Nullable String dialect;
  private @Nullable String text;
  private @Nullable Workspace workspace;
  private @Nullable DialectRuntime runtime;
  private boolean interactive;
  private boolean mock;
  private boolean sampleInput;
  private boolean asDocumented;
  private boolean stored = true;

  private RunRequest(Path file) {
    this.file = file;
  }

  public static RunRequest of(Path file) {
    return new RunRequest(file);
  }

  /** Runs it on this thread. To interrupt a run from another thread, make a {@link Runner}. */
  public RunResult run() {
    return new Runner(this).run();
  }

  /** The current folder: the base of relative paths, and the home of the run store. */
  public RunRequest directory(Path folder) {
    directory = folder.toAbsolutePath().normalize();
    return this;
  }

  public Path directory() {
    return directory;
  }

  /** Replaces the whole environment. */
  public RunRequest environment(Map<String, String> variables) {
    environment = Map.copyOf(variables);
    return this;
  }

  public Map<String, String> environment() {
    return envFile == null ? environment : envFile.under(environment);
  }

  /** Adds the variables that the environment lacks, in place of a language's own file of them. */
  public RunRequest envFile(@Nullable EnvFile variables) {
    envFile = variables;
    return this;
  }

  /** One {@code --input KEY=VALUE}. */
  public RunRequest input(String key, String text) {
    pairs.put(key, text);
    return this;
  }

  /** The whole input as a plain value. */
  public RunRequest inputValue(@Nullable Object value) {
    inputValue = Optional.of(new ResumedWork.Kept(value));
    return this;
  }

  /** The whole input as a part of some YAML file, which the language decodes in its own way. */
  public RunRequest inputNode(Node node, Location source) {
    inlineInput = new YamlFile(node, source);
    return this;
  }

  /** A YAML or JSON file; {@code -} is stdin. */
  public RunRequest inputFile(@Nullable Path path) {
    inputFile = path;
    return this;
  }

  /** Fills the required input that is not given with samples. Only a mock run may ask for it. */
  public RunRequest sampleInput(boolean on) {
    sampleInput = on;
    return this;
  }

  public RunRequest config(@Nullable Path path) {
    config = path;
    return this;
  }

  /** Absolute. */
  public Optional<Path> config() {
    return Optional.ofNullable(config).map(this::resolve);
  }

  public RunRequest model(@Nullable String name) {
    model = name;
    return this;
  }

  public Optional<String> model() {
    return Optional.ofNullable(model);
  }

  /** The most tokens of one answer of a model, in place of the workflow's or the provider's. */
  public RunRequest maxOutputTokens(@Nullable Integer limit) {
    maxOutputTokens = limit;
    return this;
  }

  public Optional<Integer> maxOutputTokens() {
    return Optional.ofNullable(maxOutputTokens);
  }

  public RunRequest mock(boolean on) {
    mock = on;
    return this;
  }

  /** Makes it a mock run with these chosen results. */
  public RunRequest mockFile(@Nullable Path path) {
    mockFile = path;
    return this;
  }

  /** The same, from a mapping of step ids to entries inside some YAML file. */
  public RunRequest mocks(Node steps, Location source) {
    inlineMocks = new YamlFile(steps, source);
    return this;
  }

  public RunRequest resume(@Nullable String runId) {
    resume = runId;
    return this;
  }

  public RunRequest timeout(@Nullable Duration limit) {
    timeout = limit;
    return this;
  }

  /** Whether the run gets a journal under {@code .flowsight/runs}. It does unless told not to. */
  public RunRequest stored(boolean on) {
    stored = on;
    return this;
  }

  public boolean isMocked() {
    return mock || mockFile != null || inlineMocks != null;
  }

  public boolean isStored() {
    return stored;
  }

  /** Every language may ask {@code has("--quiet")} and {@code has("--verbose")}. */
  public RunRequest quiet(boolean on) {
    return on ? flag(GivenFlags.QUIET) : this;
  }

  public RunRequest verbose(boolean on) {
    return on ? flag(GivenFlags.VERBOSE) : this;
  }

  /** The language, in place of the detected one. */
  public RunRequest dialect(@Nullable String name) {
    dialect = name;
    return this;
  }

  /** Runs what the published docs promise; settings and comments may turn that on as well. */
  public RunRequest asDocumented(boolean on) {
    asDocumented = on;
    return this;
  }

  /** A workspace to check the file in, in place of a fresh one. */
  public RunRequest workspace(Workspace existing) {
    workspace = existing;
    return this;
  }

  /** The workflow's text, for one that is in no file. Its paths start from the file's folder. */
  public RunRequest text(String workflow) {
    text = workflow;
    return this;
  }

  /** A runtime in place of the language's registered one. */
  public RunRequest runtime(DialectRuntime other) {
    runtime = other;
    return this;
  }

  /** Listeners are called one event at a time, on the run's threads, and must not block. */
  public RunRequest listen(Consumer<Event> listener) {
    listeners.add(listener);
    return this;
  }

  /** Turns on a language's switch, named with its dashes. */
  public RunRequest flag(String name) {
    return flag(name, "true");
  }

  /** Gives a language's option one more value. */
  public RunRequest flag(String name, String value) {
    flags.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    return this;
  }

  public boolean has(String flag) {
    return givenFlags().has(flag);
  }

  public List<String> values(String flag) {
    return givenFlags().values(flag);
  }

  /** The last value. */
  public Optional<String> value(String flag) {
    return givenFlags().value(flag);
  }

  /** The last value as a whole number; anything else is refused. */
  public Optional<Long> number(String flag, long least) {
    return givenFlags().number(flag, least);
  }

  /** The words after the file. */
  public RunRequest arguments(List<String> words) {
    arguments = List.copyOf(words);
    return this;
  }

  public List<String> arguments() {
    return arguments;
  }

  public RunRequest stdin(InputStream stream) {
    stdin = stream;
    return this;
  }

  /** Says that stdin is a terminal, and so holds no data. */
  public RunRequest interactive(boolean on) {
    interactive = on;
    return this;
  }

  public boolean isInteractive() {
    return interactive;
  }

  /** Empty unless the caller gave its own. */
  public InputStream stdin() {
    return stdin;
  }

  /** Hands the run something that only the caller has, such as a way to ask a person. */
  public <T> RunRequest attach(Class<T> type, T value) {
    attached.put(type, value);
    return this;
  }

  public <T> Optional<T> attached(Class<T> type) {
    return options().attached(type);
  }

  /** Absolute. */
  public Path file() {
    return resolve(file);
  }

  /** Whether this is the workflow or one of the files that the run is given. */
  public boolean reads(Path path) {
    return Stream.of(file, config, inputFile, mockFile, envFile == null ? null : envFile.path())
        .filter(Objects::nonNull)
        .anyMatch(own -> Disk.FILES.real(resolve(own)).equals(Disk.FILES.real(resolve(path))));
  }

  /** A path from the command line, made absolute. */
  public Path resolve(Path path) {
    return directory.resolve(path).normalize();
  }

  /** A path as messages show it: from the current folder, if it is inside it. */
  public Path shown(Path path) {
    return options().shown(path);
  }

  /** The options as they stand now. */
  public RunOptions options() {
    return options(stored);
  }

  private RunOptions options(boolean withJournal) {
    return new RunOptions(
        file(),
        directory,
        environment(),
        givenFlags(),
        arguments,
        config(),
        model(),
        maxOutputTokens(),
        isMocked(),
        withJournal,
        stdin,
        interactive,
        Map.copyOf(attached));
  }

  private GivenFlags givenFlags() {
    Map<String, List<String>> copy = new LinkedHashMap<>();
    flags.forEach((name, values) -> copy.put(name, List.copyOf(values)));
    return new GivenFlags(Collections.unmodifiableMap(copy));
  }

  RunSetup build(boolean mayBeStored) {
    return new RunSetup(
        options(stored && mayBeStored),
        new RunSetup.Check(dialect, asDocumented, text, workspace),
        new RunSetup.Input(
            inlineInput,
            inputFile,
            inputValue,
            Collections.unmodifiableMap(new LinkedHashMap<>(pairs)),
            sampleInput),
        new RunSetup.MockSource(inlineMocks, mockFile),
        envFile,
        resume,
        timeout,
        runtime,
        List.copyOf(listeners));
  }
}
