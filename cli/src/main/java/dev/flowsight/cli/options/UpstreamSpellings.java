package dev.flowsight.cli.options;

import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.typecheck.names.Spelling;
import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Rewrites the arguments of {@code run} from the ways that the engines and their docs write them.
 * The help and the completion script then need to list each option only once.
 */
public final class UpstreamSpellings {
  private static final Map<String, String> ALIASES =
      Map.of("-w", "--workflow", "--streaming", "--stream", "--debug", "--verbose");

  /** What Go takes after the {@code =} of a switch. */
  private static final Set<String> ON = Set.of("1", "t", "T", "true", "True", "TRUE");

  private static final Set<String> OFF = Set.of("0", "f", "F", "false", "False", "FALSE");

  private static final Pattern PAIR = Pattern.compile("(?s)[^-=/\\s][^=/\\s]*=.*");

  private final CommandSpec command;
  private final Terminal terminal;

  public UpstreamSpellings(CommandSpec command, Terminal terminal) {
    this.command = command;
    this.terminal = terminal;
  }

  /** Whether the word is one of the command's options, in any spelling. */
  public boolean isOption(String word) {
    return optionOf(word) != null;
  }

  /** The same arguments as picocli reads them. Values stay as they are. */
  public List<String> standardized(List<String> words) {
    List<String> result = new ArrayList<>();
    Deque<String> rest = new ArrayDeque<>(words);
    while (!rest.isEmpty() && !rest.getFirst().equals("--")) {
      String word = rest.removeFirst();
      OptionSpec option = optionOf(word);
      int equals = word.indexOf('=');
      String value = equals < 0 ? null : word.substring(equals + 1);
      if (option == null) {
        result.add(word);
      } else if (option.arity().max() == 0) {
        addSwitch(result, option.longestName(), value);
      } else if (value != null) {
        result.add(option.longestName() + "=" + value);
        addMorePairs(result, option, value, rest);
      } else {
        result.add(option.longestName());
        if (!rest.isEmpty()) {
          result.add(rest.getFirst());
          addMorePairs(result, option, rest.removeFirst(), rest);
        }
      }
    }
    result.addAll(rest);
    return result;
  }

  /** Go's flags take one dash or two. */
  private @Nullable OptionSpec optionOf(String word) {
    String name = word.split("=", 2)[0];
    String dashed = name.matches("-[^-].+") ? "-" + name : name;
    return command.optionsMap().get(ALIASES.getOrDefault(dashed, dashed));
  }

  private static void addSwitch(List<String> result, String name, @Nullable String value) {
    if (value == null || ON.contains(value)) {
      result.add(name);
    } else if (!OFF.contains(value)) {
      throw new UsageError(
          name + " takes no value but true or false, not " + Spelling.quote(value));
    }
  }

  /** JigSpec takes several pairs after one {@code --input}. */
  private void addMorePairs(
      List<String> result, OptionSpec option, String value, Deque<String> rest) {
    String name = option.longestName();
    while (name.equals("--input")
        && value.contains("=")
        && !rest.isEmpty()
        && isPair(rest.getFirst())) {
      result.addAll(List.of(name, rest.removeFirst()));
    }
  }

  /** The workflow may follow the pairs, and may have a {@code =} in its name. */
  private boolean isPair(String word) {
    return PAIR.matcher(word).matches() && !new File(terminal.folder().toFile(), word).isFile();
  }
}
