package dev.flowsight.runner.zenflow.plan;

import dev.flowsight.runner.Run;
import dev.flowsight.runner.ai.tools.Parameters;
import dev.flowsight.runner.ai.tools.Tool;
import dev.flowsight.runner.ai.tools.ToolResult;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.zenflow.keys.ToolNames;
import dev.flowsight.typecheck.zenflow.syntax.SkillHeading;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The instructions under {@code --skills}. An agent sees their index, and reads one when it needs
 * it.
 */
final class Skills {
  private static final String FILE = "SKILL.md";
  private static final int LONGEST_DESCRIPTION = 160;
  private static final Pattern FRONT_MATTER =
      Pattern.compile("(?ms)\\A\\h*---\\h*\\R(.*?)^\\h*---\\h*$[\\r\\n]*");

  private record Skill(String name, String description, String body) {}

  /** By name, in lower case. */
  private final Map<String, Skill> skills = new HashMap<>();

  /** Refuses a folder without a skill. Of two skills of one name, the first folder's counts. */
  Skills(Run run, List<String> folders) {
    for (String folder : folders) {
      for (Path file : filesIn(run.options().find(Path.of(folder)), folder)) {
        Skill skill = read(run, file);
        skills.putIfAbsent(keyOf(skill.name()), skill);
      }
    }
  }

  private static List<Path> filesIn(Path folder, String given) {
    if (!Files.isDirectory(folder)) {
      throw new Refusal("--skills: " + given + " is not a folder");
    }
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files =
          entries
              .sorted()
              .map(entry -> Files.isDirectory(entry) ? entry.resolve(FILE) : entry)
              .filter(file -> keyOf(file.toString()).endsWith(".md") && Files.isRegularFile(file))
              .toList();
      if (files.isEmpty()) {
        throw new Refusal("--skills: " + given + " holds no NAME.md and no NAME/" + FILE);
      }
      return files;
    } catch (IOException e) {
      throw new Refusal("--skills: " + RunFailure.of(e).message());
    }
  }

  private static Skill read(Run run, Path file) {
    String shown = run.options().shown(file).toString();
    String body = Refusal.unlessReadable(shown, Disk.FILES.read(file)).text();
    SkillHeading heading = SkillHeading.NONE;
    Matcher matter = FRONT_MATTER.matcher(body);
    if (matter.find()) {
      Optional<SkillHeading> parsed = SkillHeading.parse(matter.group(1));
      if (parsed.isPresent()) {
        heading = parsed.get();
        body = body.substring(matter.end());
      } else {
        run.scope().warn(shown + ": its front matter is not valid YAML, so it counts as text");
      }
    }
    return new Skill(
        heading.name().isEmpty() ? nameOf(file) : heading.name(),
        heading.description().isEmpty() ? firstLine(body) : heading.description(),
        body);
  }

  private static String nameOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.equalsIgnoreCase(FILE)
        ? String.valueOf(Objects.requireNonNull(file.getParent()).getFileName())
        : name.substring(0, name.length() - ".md".length());
  }

  private static String firstLine(String body) {
    String line =
        body.lines()
            .map(one -> one.strip().replaceFirst("^#+\\s*", ""))
            .filter(one -> !one.isEmpty())
            .findFirst()
            .orElse("");
    return line.codePoints()
        .limit(LONGEST_DESCRIPTION)
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static String keyOf(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  private List<Skill> sorted() {
    return skills.values().stream().sorted(Comparator.comparing(Skill::name)).toList();
  }

  /** The part of a system prompt that lists the skills. */
  String index() {
    var text = new StringBuilder("## Available Skills\n");
    text.append(
        "If one of these fits your task, get its text with the tool `"
            + ToolNames.READ_SKILL
            + "` and follow it.\n\n");
    for (Skill skill : sorted()) {
      text.append("- `").append(skill.name()).append('`');
      text.append(skill.description().isEmpty() ? "" : ": " + skill.description()).append('\n');
    }
    return text.toString();
  }

  /** As upstream's, it needs permission like any other tool. */
  Tool tool() {
    return new Tool(
        ToolNames.READ_SKILL,
        "Give the whole text of one of the available skills.",
        new Parameters().text("name", "The skill's name in the list.").schema(),
        Tool.Reach.OUTSIDE,
        arguments -> textOf(Tool.text(arguments, "name")));
  }

  private ToolResult textOf(String name) {
    Skill skill = skills.get(keyOf(name));
    return skill == null
        ? ToolResult.error(
            Refusal.unknown("no skill is named", name, sorted().stream().map(Skill::name).toList())
                .message())
        : ToolResult.ok("# Skill: " + skill.name() + "\n\n" + skill.body());
  }
}
