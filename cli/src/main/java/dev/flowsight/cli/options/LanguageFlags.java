package dev.flowsight.cli.options;

import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.Flag;
import dev.flowsight.runner.RunRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Adds the options that languages declare to a command, and hands their values to a run. */
public final class LanguageFlags {
  private final Map<String, Flag> flags = new LinkedHashMap<>();
  private final Map<String, Map<String, Flag>> byLanguage = new HashMap<>();
  private @Nullable CommandLine line;

  public LanguageFlags(List<DialectRuntime> runtimes) {
    for (DialectRuntime runtime : runtimes) {
      for (Flag flag : runtime.flags()) {
        flags.putIfAbsent(flag.name(), flag);
        byLanguage
            .computeIfAbsent(flag.name(), name -> new LinkedHashMap<>())
            .put(runtime.dialect(), flag);
      }
    }
  }

  /** The annotated command with these options added. */
  public CommandLine addTo(Object command) {
    CommandSpec spec = CommandSpec.forAnnotatedObject(command);
    flags.keySet().removeIf(name -> spec.findOption(name) != null);
    int order = 1000;
    for (Flag flag : flags.values()) {
      OptionSpec.Builder option =
          OptionSpec.builder(flag.name()).description(help(flag.name())).order(order++);
      if (flag.label().isEmpty()) {
        option.type(boolean.class).arity("0");
      } else {
        option.type(List.class).auxiliaryTypes(String.class).arity("1").paramLabel(flag.label());
      }
      spec.addOption(option.build());
    }
    spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).longOptionsMaxWidth(26);
    line = new CommandLine(spec);
    return line;
  }

  /** One sentence for each meaning that the option has, with the languages that give it. */
  private String[] help(String name) {
    var meanings = new LinkedHashMap<String, List<String>>();
    byLanguage
        .getOrDefault(name, Map.of())
        .forEach(
            (language, flag) ->
                meanings.computeIfAbsent(flag.help(), key -> new ArrayList<>()).add(language));
    return meanings.entrySet().stream()
        .map(
            meaning ->
                (String.join(", ", meaning.getValue()) + ": " + meaning.getKey())
                    .replace("%", "%%"))
        .toArray(String[]::new);
  }

  /** The last value that an option was given. */
  public Optional<String> value(String name) {
    List<String> values =
        Objects.requireNonNull(line).getParseResult().matchedOptionValue(name, List.of());
    return values.stream().reduce((first, second) -> second);
  }

  public void applyTo(RunRequest request) {
    CommandLine.ParseResult parsed = Objects.requireNonNull(line).getParseResult();
    for (Flag flag : flags.values()) {
      if (parsed.hasMatchedOption(flag.name()) && flag.label().isEmpty()) {
        request.flag(flag.name());
      } else {
        List<String> values = parsed.matchedOptionValue(flag.name(), List.of());
        values.forEach(value -> request.flag(flag.name(), value));
      }
    }
  }
}
