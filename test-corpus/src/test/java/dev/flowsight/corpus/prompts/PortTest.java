package dev.flowsight.corpus.prompts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code check --fix} ports a goflow workflow that follows the published docs. */
class PortTest extends Commands {
  private String report(String... flags) {
    ProcessBuilder run = command("run", "flow.yaml", "--input", "tone=warm");
    run.command().addAll(List.of(flags));
    run.environment().merge("PATH", folder + "/bin", (rest, ours) -> ours + ":" + rest);
    return Flowsight.run(run, "").out();
  }

  @Test
  void portedFileAsksTheSameWithTheFlagOff() {
    Flowsight.write(folder, "bin/copilot", "#!/bin/sh\nprintf '%s' \"$4\"\n")
        .toFile()
        .setExecutable(true);
    Flowsight.write(
        folder,
        "flow.yaml",
        """
        name: letter
        inputs: {tone: {default: dry}}
        agents: {writer: {inline: {prompt: "Your tone is {{inputs.tone}}."}}}
        steps:
          - {id: draft, agent: writer, prompt: Write a letter.}
          - id: polish
            agent: writer
            depends_on: [draft]
            prompt: |
              Polish this:
              {{steps.draft.output}}
        """);
    String documented = report("--as-documented");
    assertTrue(documented.contains("Your tone is warm."), documented);

    Flowsight.call(folder, "check", "--fix", "--as-documented", "flow.yaml");
    assertEquals(0, Flowsight.call(folder, "check", "--fail-on", "warning", "flow.yaml").exit());
    assertEquals(documented, report());
  }
}
