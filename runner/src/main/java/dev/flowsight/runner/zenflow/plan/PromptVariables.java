package dev.flowsight.runner.zenflow.plan;

import dev.flowsight.parser.text.Span;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Fills the environment's variables into prompts, and warns once of each place that is left empty.
 */
final class PromptVariables {
  private final Run run;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  private PromptVariables(Run run) {
    this.run = run;
  }

  /** One for the run, since an included file is loaded more than once. */
  static PromptVariables of(Run run) {
    return run.shared(PromptVariables.class, () -> new PromptVariables(run));
  }

  /**
   * {@code place} locates a range of the text; it gives nothing where the check has warned already.
   */
  String fill(String text, Function<Span, Optional<Location>> place) {
    Map<String, String> environment = run.options().environment();
    for (PromptText.Variable variable : PromptText.variables(text)) {
      if (!variable.name().isEmpty() && !environment.containsKey(variable.name())) {
        place
            .apply(variable.span())
            .ifPresent(where -> warn(where, variable.name(), variable.span().of(text)));
      }
    }
    return PromptText.expanded(text, name -> environment.getOrDefault(name, ""));
  }

  private void warn(Location place, String name, String written) {
    String message =
        "%s: the variable %s is not set, so %s is left out of the prompt; set it%s, or write $%s to send it as it is"
            .formatted(place, name, Spelling.quote(written), unreadFile(), written);
    if (warned.add(message)) {
      run.scope().warn(message);
    }
  }

  /** zenflow reads the file of the current folder, though people keep it beside the workflow. */
  private String unreadFile() {
    RunOptions options = run.options();
    Path beside = options.file().resolveSibling(ZenflowOptions.ENV_FILE);
    return Files.isRegularFile(beside)
            && !beside.equals(options.workdir().resolve(ZenflowOptions.ENV_FILE))
        ? " (" + options.shown(beside) + " is read only with --env-file)"
        : "";
  }
}
