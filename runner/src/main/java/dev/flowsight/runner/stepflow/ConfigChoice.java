package dev.flowsight.runner.stepflow;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.stepflow.config.Config;
import dev.flowsight.typecheck.stepflow.config.TestConfig;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds the config of a run or of a test case, in upstream's order. */
record ConfigChoice(Run run, Grammar grammar) {
  Optional<Config> config() {
    RunOptions options = run.options();
    if (options.config().isPresent()) {
      return options.config().map(this::read);
    }
    Analysis flow = run.analysis();
    Optional<EmbeddedCases.Running> testing = options.attached(EmbeddedCases.Running.class);
    if (testing.isEmpty()) {
      return search("");
    }
    Optional<Node> own =
        grammar.documented()
            ? TestConfig.chosenBy(testing.get().item(), grammar)
            : Optional.empty();
    Node chosen = own.or(() -> TestConfig.chosenBy(testing.get().section(), grammar)).orElse(null);
    if (chosen instanceof Scalar path) {
      return Optional.of(read(flow.file().resolveSibling(path.text())));
    } else if (chosen != null) {
      return Optional.of(new Config(flow.file(), flow.document(), chosen));
    }
    for (String key : List.of("config", "stepflow_config")) {
      testing
          .get()
          .section()
          .scalar(key)
          .filter(path -> !path.isNull())
          .ifPresent(
              path -> {
                throw new Refusal(
                        "upstream needs the config itself here; a path needs --as-documented")
                    .at(run.at(path.span()));
              });
    }
    return search(".test").or(() -> search(""));
  }

  /** What {@code {NAME.url}} and {@code {NAME.port}} stand for, once the test's servers are up. */
  Map<String, String> placeholders() throws IOException {
    Optional<EmbeddedCases.Running> testing = run.options().attached(EmbeddedCases.Running.class);
    return testing.isEmpty() || grammar.isNew() || run.mocking()
        ? Map.of()
        : new TestServers(run).start(testing.get().section().entries("servers"));
  }

  private Optional<Config> search(String infix) {
    for (Path folder :
        List.of(run.analysis().file().resolveSibling(""), run.options().directory())) {
      List<Path> files = Config.in(Disk.FILES, folder, infix);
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

  private Config read(Path file) {
    YamlFile yaml = YamlFile.read(run.options(), file);
    return Config.FROM_TEXT.derive(file, yaml.whole().text());
  }
}
