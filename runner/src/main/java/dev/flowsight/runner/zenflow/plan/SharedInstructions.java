package dev.flowsight.runner.zenflow.plan;

import dev.flowsight.runner.Flag;
import dev.flowsight.runner.GivenFlags;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.RunOptions;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.steps.Refusal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What {@code --system-prompt} and {@code --skills} add for every agent of a run. */
public final class SharedInstructions {
  static final Flag SYSTEM_PROMPT =
      Flag.value(
          "--system-prompt", "TEXT", "Added to every agent's system prompt; @FILE reads it.");
  static final Flag SKILLS =
      Flag.value("--skills", "DIR", "A folder of skills, which agents read with read_skill.");

  private final String text;
  private final Optional<Skills> skills;

  private SharedInstructions(Run run) {
    GivenFlags flags = run.options().flags();
    List<String> folders = flags.values(SKILLS.name());
    text = textOf(run.options(), flags.value(SYSTEM_PROMPT.name()).orElse(""));
    skills = folders.isEmpty() ? Optional.empty() : Optional.of(new Skills(run, folders));
  }

  /** The run's one instance. It refuses a file or a folder that cannot be read. */
  public static SharedInstructions of(Run run) {
    return run.shared(SharedInstructions.class, () -> new SharedInstructions(run));
  }

  private static String textOf(RunOptions options, String given) {
    if (!given.startsWith("@")) {
      return given;
    }
    String rest = given.substring(1);
    return rest.startsWith("@")
        ? rest
        : Refusal.unlessReadable(
                rest + " for " + SYSTEM_PROMPT.name(), options.read(options.find(Path.of(rest))))
            .text();
  }

  /** The whole system prompt of an agent that has this one of its own. */
  public String after(String own) {
    Stream<String> added =
        Stream.of(text, skills.map(Skills::index).orElse("")).filter(part -> !part.isBlank());
    return Stream.concat(Stream.of(own).filter(part -> !part.isEmpty()), added)
        .collect(Collectors.joining("\n\n"));
  }

  /** The tool that reads a skill, if there are any. */
  public Optional<Tool> tool() {
    return skills.map(Skills::tool);
  }
}
