package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.stepflow.hosts.TestServerLauncher;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.stepflow.syntax.TestConfigKeys;
import dev.flowsight.typecheck.stepflow.syntax.TestSection;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the config of a run or of a test case, in upstream's order. */
public record StepflowConfigChoice(Run run, Grammar grammar) {
  public Optional<StepflowConfig> config() {
    RunOptions options = run.options();
    if (options.config().isPresent()) {
      return options.config().map(this::read);
    }
    Analysis flow = run.analysis();
    Optional<RunningCase> testing = options.attached(RunningCase.class);
    if (testing.isEmpty()) {
      return forRuns();
    }
    TestConfigKeys shared = testing.get().section().config();
    Node chosen = testing.get().chosenConfig().orElse(null);
    if (chosen instanceof Scalar path) {
      return Optional.of(read(flow.file().resolveSibling(path.text())));
    } else if (chosen != null) {
      return Optional.of(new StepflowConfig(flow.file(), flow.document(), chosen));
    }
    Optional<Scalar> misplaced = shared.misplacedPath();
    if (misplaced.isPresent()) {
      throw new Refusal("upstream needs the config itself here; a path needs --as-documented")
          .at(run.at(misplaced.get().span()));
    }
    return search(".test").or(this::forRuns);
  }

  private Optional<StepflowConfig> forRuns() {
    return run.projectConfig().map(this::read).or(() -> search(""));
  }

  /**
   * Whether an error concerns routes or a config that the run does not use, or a config that
   * flowsight can host all the same.
   */
  public static boolean excuses(RunOptions options, Analysis file, Finding error) {
    if (error.is(Code.UNROUTED_COMPONENT)) {
      // An override may name another component, so the run itself then looks for the routes.
      return options.isMocked() || StepflowOptions.of(options.flags()).overrides().isGiven();
    }
    boolean hosted = error.is(Code.OLD_SYNTAX) || error.is(Code.ENGINE_DEFECT);
    Companion companion = file.companion();
    if (companion != null) {
      return companion.kind() == Companion.Kind.CONFIG && hosted;
    }
    Node used =
        options.config().isPresent() || !file.file().equals(options.file())
            ? null
            : options.attached(RunningCase.class).flatMap(RunningCase::chosenConfig).orElse(null);
    for (Node inline :
        Workflow.of(file)
            .flatMap(Workflow::test)
            .map(TestSection::inlineConfigs)
            .orElse(List.of())) {
      if (inline.span().contains(error.span())) {
        return hosted || used == null || !used.span().contains(error.span());
      }
    }
    return false;
  }

  /** What {@code {NAME.url}} and {@code {NAME.port}} stand for, once the test's servers are up. */
  public Map<String, String> placeholders() throws IOException {
    Optional<RunningCase> testing = run.options().attached(RunningCase.class);
    return testing.isEmpty() || grammar.isNew() || run.mocking()
        ? Map.of()
        : new TestServerLauncher(run).start(testing.get().section().servers());
  }

  private Optional<StepflowConfig> search(String infix) {
    for (Path folder :
        List.of(run.analysis().file().resolveSibling(""), run.options().directory())) {
      List<Path> files = StepflowConfig.in(Disk.FILES, folder, infix);
      if (files.size() > 1) {
        throw new Refusal(
            "both "
                + run.options().shown(files.get(0))
                + " and "
                + files.get(1).getFileName()
                + " exist; choose one with --config");
      } else if (!files.isEmpty()) {
        return Optional.of(read(files.get(0)));
      }
    }
    return Optional.empty();
  }

  private StepflowConfig read(Path file) {
    // A mock run starts no worker and no store, so it needs only to read the routes.
    YamlFile yaml =
        run.readCompanion(
            file, Companion.Kind.CONFIG, error -> run.mocking() && !error.is(Code.YAML_SYNTAX));
    return StepflowConfig.FROM_TEXT.derive(file, yaml.whole().text());
  }
}
