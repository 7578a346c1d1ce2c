package dev.flowsight.cli.run;

import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.options.ModelOptions;
import dev.flowsight.cli.options.RunFlags;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runner;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.cases.Cases;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.dialects.CaseFiles;
import dev.flowsight.typecheck.files.Boundary;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.workspace.Discovery;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs recorded test cases. */
@Command(
    name = "test",
    description =
        "Run a StepFlow flow's test cases, and those in NAME.test.yaml beside any workflow.")
public final class TestCommand implements Callable<Integer> {
  private final Terminal terminal;
  private final CheckWarnings warnings;
  private final Workspace workspace = Workspace.forBatch();

  /**
   * The places of the mocks for no step that the check has told of, so that no run need do it
   * again.
   */
  private final Set<String> strayMocks = new HashSet<>();

  @Parameters(
      paramLabel = "PATH",
      description = "Workflows, test files or folders; by default the current folder.")
  private List<String> paths = new ArrayList<>();

  @Option(names = "--case", paramLabel = "NAME", description = "Run only the cases of this name.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = {"--junit", "--junit-xml"},
      paramLabel = "FILE",
      description = "Also write the results as JUnit XML.")
  private @Nullable String junit;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The Arcaflow or StepFlow config file.")
  private @Nullable String config;

  @Mixin private ModelOptions models = new ModelOptions();

  @Option(
      names = "--environment",
      paramLabel = "NAME",
      description = "With --as-documented, the current StepFlow environment.")
  private @Nullable String environment;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Fail a case after this long, such as 90s.")
  private @Nullable String timeout;

  @Option(
      names = {"-v", "--verbose"},
      description = "Show each case's steps and logs.")
  private boolean verbose;

  /** Upstream's flag; the differences are always shown. */
  @Option(names = "--diff", hidden = true)
  private boolean diff;

  @Mixin private LanguageOptions language = new LanguageOptions();

  public TestCommand(Terminal terminal) {
    this.terminal = terminal;
    this.warnings = new CheckWarnings(new Screen(terminal.err(), false));
  }

  @Override
  public Integer call() {
    Duration limit = RunFlags.limit(timeout);
    List<TestCase.Verdict> verdicts = new ArrayList<>();
    boolean interrupted = false;
    for (TestCase test : chosen(find())) {
      TestCase.Verdict verdict = test.run(request(test).timeout(limit), this::perform);
      interrupted = verdict.exitCode() == RunResult.INTERRUPTED;
      if (interrupted) {
        break;
      }
      verdicts.add(verdict);
      print(verdict);
    }
    long passed = verdicts.stream().filter(TestCase.Verdict::passed).count();
    int written = writeJunit(verdicts);
    terminal.out().println(passed + " passed, " + (verdicts.size() - passed) + " failed");
    return interrupted
        ? RunResult.INTERRUPTED
        : Math.max(written, passed == verdicts.size() ? Exit.FINE : Exit.FAILED);
  }

  private List<TestCase> find() {
    Set<Path> files = new LinkedHashSet<>();
    for (String argument : paths.isEmpty() ? List.of(".") : paths) {
      Path path = terminal.path(argument);
      if (Files.isDirectory(path)) {
        Discovery.under(path).files().stream()
            .filter(
                file ->
                    !CaseFiles.isNamedAsOne(file)
                        || CaseFiles.workflowOf(Disk.FILES, file)
                            .filter(this::isWorkflow)
                            .isPresent()
                        || isWorkflow(file)
                        || Cases.workflowOf(analyze(file)).isPresent())
            .forEach(files::add);
      } else {
        terminal.read(argument);
        files.add(path);
        CaseFiles.beside(Disk.FILES, path).ifPresent(files::add);
      }
    }
    List<TestCase> cases = new ArrayList<>();
    for (Path file : files) {
      Analysis analysis = analyze(file);
      RunRequest here = RunRequest.of(file).directory(terminal.folder());
      try {
        cases.addAll(Cases.in(analysis, here));
        if (Cases.workflowOf(analysis).isPresent()) {
          warnOf(analysis, here.shown(file));
        }
      } catch (RunFailure refused) {
        throw new UsageError(
            (refused.place() == null ? "" : refused.place() + ": ") + refused.message());
      }
    }
    if (cases.isEmpty()) {
      terminal.note(
          "no test cases were found; they go under \"test:\" in a StepFlow flow, or in NAME.test.yaml beside a workflow");
    }
    return cases;
  }

  private Analysis analyze(Path file) {
    // Like a run, it may read whatever the file names.
    Request request = language.request().within(Boundary.NONE);
    // --dialect names the workflows' language, and never that of their cases.
    return workspace.analyze(
        Disk.FILES, file, CaseFiles.isNamedAsOne(file) ? request.withDialect(null) : request);
  }

  /** The errors of a file of cases need no word here, since each fails its case. */
  private void warnOf(Analysis cases, Path shown) {
    for (Finding finding : cases.findings()) {
      if (finding.severity() == Severity.WARNING) {
        String place = new Location(shown, cases.text(), finding.span()).toString();
        warnings.show(finding.code(), finding.message(), place, finding.help());
        if (finding.is(Code.UNKNOWN_STEP)) {
          strayMocks.add(place + ": ");
        }
      }
    }
  }

  private boolean isWorkflow(Path file) {
    return workspace.analyze(Disk.FILES, file, language.request()).dialect() != null;
  }

  private List<TestCase> chosen(List<TestCase> cases) {
    List<String> known = cases.stream().map(TestCase::name).distinct().toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new UsageError(
            dev.flowsight.runner.steps.Refusal.unknown("no case is named", name, known).message());
      }
    }
    return names.isEmpty()
        ? cases
        : cases.stream().filter(test -> names.contains(test.name())).toList();
  }

  private RunRequest request(TestCase test) {
    Request check = language.request();
    RunRequest request =
        models
            .applyTo(RunRequest.of(test.workflow()))
            .directory(terminal.folder())
            .workspace(workspace)
            .dialect(check.dialect())
            .asDocumented(check.asDocumented())
            .verbose(verbose)
            .config(config == null ? null : terminal.path(config));
    return environment == null ? request : request.flag("--environment", environment);
  }

  private RunResult perform(RunRequest request) {
    if (request.has("--verbose")) {
      request.listen(new ProgressDisplay(new Screen(terminal.err(), false), false, true));
    } else {
      request.listen(this::printIfWarning);
    }
    Runner runner = new Runner(request.listen(warnings));
    Signals signals = Signals.handle(count -> runner.interrupt());
    try (signals) {
      return runner.run();
    }
  }

  /** A case may pass on placeholders, which only a warning tells. */
  private void printIfWarning(Event event) {
    if (event.type().equals(Event.MESSAGE)
        && event.text("level").equals("warning")
        && strayMocks.stream().noneMatch(event.text("message")::startsWith)) {
      String step = event.stepId() == null ? "" : event.stepId() + ": ";
      terminal.err().println(Terminal.printable("warning: " + step + event.text("message")));
    }
  }

  private void print(TestCase.Verdict verdict) {
    Location place = verdict.test().place();
    String word = verdict.passed() ? "ok  " : "FAIL";
    String mark =
        terminal.colour()
            ? (verdict.passed() ? "\u001b[32m" : "\u001b[31m") + word + "\u001b[0m"
            : word;
    terminal
        .out()
        .println(
            mark
                + " "
                + Terminal.printable(
                    place.file() + ":" + place.line() + ": " + verdict.test().name()));
    verdict.faults().stream()
        .flatMap(String::lines)
        .forEach(line -> terminal.out().println("       " + Terminal.printable(line)));
    terminal.out().flush();
  }

  /** Gives the exit code that this calls for. */
  private int writeJunit(List<TestCase.Verdict> verdicts) {
    if (junit != null) {
      try {
        Path file = terminal.path(junit);
        Files.createDirectories(file.resolveSibling(""));
        Files.writeString(file, JunitReport.of(verdicts));
      } catch (IOException e) {
        terminal.note("flowsight: cannot write " + junit + ": " + RunFailure.of(e).message());
        return Exit.REFUSED;
      }
    }
    return Exit.FINE;
  }
}
