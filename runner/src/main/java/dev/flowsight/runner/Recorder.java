package dev.flowsight.runner;

import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.events.Events;
import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.mocks.Mocks;
import dev.flowsight.runner.processes.Orphans;
import dev.flowsight.runner.scheduler.RunScope;
import dev.flowsight.runner.scheduler.SharedServices;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.store.FolderRemoval;
import dev.flowsight.runner.store.Journal;
import dev.flowsight.runner.store.ResumedWork;
import dev.flowsight.runner.store.RunStore;
import dev.flowsight.runner.store.StoredRun;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Connects one run's steps, events and journal. The journal opens when the run begins. */
final class Recorder {
  final String id;
  final Secrets secrets;
  final Orphans orphans = new Orphans();
  final SharedServices services;
  final RunScope scope;

  /** The analysis whose errors stopped the run, if a later check found some. */
  volatile @Nullable Analysis faulty;

  private final RunOptions options;
  private final Analysis analysis;
  private final @Nullable StoredRun resumed;
  private final Mocks mocks;
  final Events events;
  private final ResumedWork resumedWork;
  private final long started = System.nanoTime();
  private Optional<ResumedWork.Kept> input = Optional.empty();
  private final Map<String, Object> settings = new LinkedHashMap<>();
  private final Set<Object> warned = ConcurrentHashMap.newKeySet();
  private final Set<String> trusted = ConcurrentHashMap.newKeySet();
  private @Nullable Journal journal;
  private @Nullable Path folder;
  private volatile @Nullable String fault;
  private volatile boolean begun;

  Recorder(RunSetup setup, Analysis analysis, @Nullable StoredRun resumed, Mocks mocks) {
    this.options = setup.options();
    this.analysis = analysis;
    this.resumed = resumed;
    this.mocks = mocks;
    id = resumed == null ? RunStore.newId() : resumed.id();
    secrets = new Secrets(id);
    secrets.addNamed("env", options.environment());
    events = new Events(id, secrets);
    setup.listeners().forEach(events::listen);
    resumedWork = new ResumedWork(resumed, secrets, mocks.enabled());
    services = new SharedServices(events, resumedWork, mocks, () -> begin(Map.of()));
    scope = RunScope.root(services);
  }

  /** Before anything starts, so that nothing runs beside what a killed try has left. */
  void endOrphans() throws InterruptedException {
    if (resumed == null) {
      return;
    } else if (resumed.isGoingOn()) {
      throw new Refusal("cannot store the run: run " + id + " is still going on");
    }
    try {
      if (Orphans.areListedIn(resumed.folder())) {
        orphans.readFrom(resumed.folder());
        orphans.endProcesses(scope::warn);
      } else if (resumed.status().equals("interrupted") && !resumed.mock()) {
        scope.warn(
            "this run was killed, and is too old to list its processes; some may still be running");
      }
    } catch (IOException e) {
      throw new Refusal(RunFailure.of(e).message());
    }
  }

  /** Tells each warning of a file's check, once however often the file is checked. */
  void warnOf(Analysis file) {
    warnOf(file, finding -> true);
  }

  void warnOf(Analysis file, Predicate<Finding> wanted) {
    for (Finding finding : file.findings()) {
      if (finding.severity() == Severity.WARNING && wanted.test(finding)) {
        warnOf(file, finding);
      }
    }
  }

  void warnOf(Analysis file, Finding finding) {
    var place = new Location(options.shown(file.file()), file.text(), finding.span());
    var fields =
        Json.object(
            "code",
            finding.code(),
            "message",
            finding.message(),
            "place",
            place.toString(),
            "help",
            finding.help());
    if (warned.add(fields)) {
      events.emit(Event.CHECK_WARNING, null, fields);
    }
  }

  Optional<ResumedWork.Kept> earlierInput() {
    return resumed == null ? Optional.empty() : resumed.input();
  }

  synchronized void input(@Nullable Object value) {
    input = Optional.of(new ResumedWork.Kept(value));
    if (journal != null) {
      journal.input(secrets.seal(value));
    }
  }

  /** A stored input or setting with its secrets put back. It cannot be worked out afresh. */
  @Nullable Object unsealed(@Nullable Object stored) {
    return secrets.unseal(
        stored,
        name -> {
          if (trusted.add(name)) {
            scope.warn(
                "the stored input held the secret "
                    + name
                    + ", and this run is too old to tell whether that has changed; its present value is used");
          }
        });
  }

  Map<?, ?> earlierSettings() {
    return resumed == null ? Map.of() : resumed.settings();
  }

  synchronized void setting(String name, Object value) {
    settings.put(name, value);
    writeSettings();
  }

  private void writeSettings() {
    if (journal != null && !settings.isEmpty()) {
      journal.settings(Objects.requireNonNull(secrets.seal(settings)));
    }
  }

  boolean isResumed() {
    return resumed != null;
  }

  boolean begun() {
    return begun;
  }

  /** Why the journal could not be written, which stops the run. */
  Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  synchronized void begin(Map<String, ?> more) {
    if (begun) {
      return;
    }
    if (options.isStored()) {
      open();
    }
    begun = true;
    var fields = new LinkedHashMap<String, Object>();
    fields.put("workflow", options.shown(analysis.file()).toString());
    fields.put("dialect", Preflight.dialect(analysis));
    fields.put("total", (long) analysis.model().symbols(SymbolId.Kind.STEP, "").size());
    fields.put("mock", mocks.enabled());
    fields.put("resumed", resumed != null);
    fields.putAll(more);
    events.emit(Event.WORKFLOW_START, null, fields);
    if (resumed != null && !new RunStore(options.directory()).isOf(resumed, analysis.file())) {
      scope.warn(
          "this run was of " + resumed.workflow() + "; only steps that are the same are reused");
    } else if (resumed != null && resumed.ranOtherThan(analysis.text())) {
      scope.note("the workflow was edited since this run; the steps that changed run again");
    }
  }

  private void open() {
    try {
      folder = new RunStore(options.directory()).folder(id);
      Journal opened = new Journal(folder, this::stop);
      journal = opened;
      Path shown = options.shown(analysis.file());
      scope.children().storeIn(folder);
      opened.start(id, shown, Preflight.dialect(analysis), analysis.text(), mocks.enabled());
      input.ifPresent(kept -> opened.input(secrets.seal(kept.value())));
      writeSettings();
      resumedWork.writeTo(opened);
      events.listen(opened::event);
    } catch (IOException e) {
      throw new Refusal("cannot store the run: " + RunFailure.of(e).message());
    }
  }

  /** Steps that went on would do work that a resume must then repeat. */
  private void stop(String why) {
    fault = why;
    scope.cancel("the run cannot be stored");
  }

  synchronized Path folder() throws IOException {
    begin(Map.of());
    if (folder == null) {
      Path temporary = Files.createTempDirectory("flowsight-run");
      scope.own(() -> FolderRemoval.delete(temporary));
      folder = temporary;
    }
    return folder;
  }

  /** Sends the last event and closes the journal. */
  synchronized void end(Outcome outcome, int exitCode) {
    if (begun) {
      orphans
          .remaining()
          .forEach(
              name ->
                  scope.warn(
                      "an earlier try of this run left the "
                          + name
                          + ", which may still be running"));
      Map<String, Object> fields = RunResult.ending(outcome);
      fields.put("exitCode", (long) exitCode);
      fields.put("durationMs", Duration.ofNanos(System.nanoTime() - started).toMillis());
      events.emit(Event.WORKFLOW_END, null, fields);
    }
    try {
      if (journal != null) {
        journal.close();
      }
    } catch (IOException e) {
      // Every record is written already.
    }
  }
}
