package dev.flowsight.cli.run;

import dev.flowsight.cli.terminal.Terminal;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Finds the workflow, the input and the config of a run. Arcaflow's engine takes their paths from
 * {@code --context}, and flowsight's own form of the command from the current folder. The form that
 * was used decides which of the two is tried first.
 *
 * @param context the current folder if none was given
 */
record ContextPaths(Terminal terminal, Path context, boolean contextFirst) {

  /** If the file is in neither folder, the path at which it was looked for first. */
  Path find(String argument) {
    Path here = terminal.path(argument);
    Path there = terminal.path(context.resolve(argument).toString());
    Path first = contextFirst ? there : here;
    Path second = contextFirst ? here : there;
    if (Files.exists(first) || !Files.exists(second)) {
      return first;
    }
    if (contextFirst) {
      terminal.note(
          "note: "
              + argument
              + " is taken from the current folder, though Arcaflow's engine looks only in --context");
    }
    return second;
  }
}
