package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a step does when its component fails.
 *
 * @param value the default result
 * @param evaluated whether references in {@code value} count
 * @param catchesAll whether it also sees a fault in the call, and not only a failed result
 */
public record ErrorPolicy(
    Action action, @Nullable Entry value, boolean evaluated, long maxRetries, boolean catchesAll) {
  /** The actions, whatever their spelling. */
  public enum Action {
    FAIL,
    SKIP,
    USE_DEFAULT,
    RETRY
  }

  public static Optional<Entry> entry(Node step, Grammar grammar) {
    return grammar.given(step, "onError", "on_error");
  }

  public static ErrorPolicy of(Node step, Grammar grammar) {
    Entry entry = entry(step, grammar).orElse(null);
    if (entry == null) {
      return new ErrorPolicy(Action.FAIL, null, false, 0, grammar.isNew());
    }
    Node policy = entry.value();
    Action action =
        switch (policy.text("action").orElse("")) {
          case "skip" -> Action.SKIP;
          case "useDefault", "use_default", "continue" -> Action.USE_DEFAULT;
          case "retry" -> grammar.isNew() ? Action.RETRY : Action.FAIL;
          default -> Action.FAIL;
        };
    Entry value =
        grammar.given(policy, "defaultValue", "default_output", "default_value").orElse(null);
    Object retries = policy.get("maxRetries").map(PlainValues::of).orElse(null);
    return new ErrorPolicy(
        action,
        value,
        !grammar.isNew(),
        retries instanceof Number count ? count.longValue() : 3,
        grammar.isNew() || grammar.documented());
  }
}
