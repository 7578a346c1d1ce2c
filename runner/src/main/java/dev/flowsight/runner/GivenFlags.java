package dev.flowsight.runner;

import dev.flowsight.runner.steps.Refusal;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values of the languages' own options, by their names with dashes. */
public record GivenFlags(Map<String, List<String>> byName) {
  /** Every language may ask for this one and the next two. */
  public static final String QUIET = "--quiet";

  public static final String VERBOSE = "--verbose";

  /** Given if the workflow was named as its own engine takes it, and not as an argument. */
  public static final String WORKFLOW = "--workflow";

  /** The languages that run prompts share it. */
  public static final String WORKDIR = "--workdir";

  public boolean has(String flag) {
    return byName.containsKey(flag);
  }

  public List<String> values(String flag) {
    return byName.getOrDefault(flag, List.of());
  }

  /** The last value. */
  public Optional<String> value(String flag) {
    return values(flag).stream().reduce((first, second) -> second);
  }

  /** The last value as a whole number; anything else is refused. */
  public Optional<Long> number(String flag, long least) {
    Optional<String> text = value(flag);
    if (text.isPresent()
        && (!text.get().matches("-?[0-9]{1,18}") || Long.parseLong(text.get()) < least)) {
      throw new Refusal(flag + " needs a whole number of at least " + least);
    }
    return text.map(Long::valueOf);
  }

  /** The given flags that not every language has. */
  List<String> languageSpecific() {
    return byName.keySet().stream()
        .filter(name -> !List.of(QUIET, VERBOSE, WORKFLOW).contains(name))
        .toList();
  }
}
