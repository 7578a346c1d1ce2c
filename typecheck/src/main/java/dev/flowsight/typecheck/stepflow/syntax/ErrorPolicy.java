package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a step does when its component fails.
 *
 * @param entry where it is written; null if the step has none
 * @param value the default result
 * @param evaluated whether references in {@code value} count
 * @param catchesAll whether it also sees a fault in the call, and not only a failed result
 */
public record ErrorPolicy(
    @Nullable Entry entry,
    Action action,
    @Nullable Entry value,
    boolean evaluated,
    long maxRetries,
    boolean catchesAll) {
  /** The actions, whatever their spelling. */
  public enum Action {
    FAIL,
    SKIP,
    USE_DEFAULT,
    RETRY
  }

  public static ErrorPolicy of(@Nullable Entry entry, Grammar grammar) {
    if (entry == null) {
      return new ErrorPolicy(null, Action.FAIL, null, false, 0, grammar.isNew());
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
        grammar.firstGiven(policy, "defaultValue", "default_output", "default_value").orElse(null);
    Object retries = policy.get("maxRetries").map(SerdeYaml::of).orElse(null);
    return new ErrorPolicy(
        entry,
        action,
        value,
        !grammar.isNew(),
        retries instanceof Number count ? count.longValue() : 3,
        grammar.isNew() || grammar.documented());
  }

  public Optional<Node> writtenAction() {
    return entry == null ? Optional.empty() : entry.value().get("action");
  }

  public Optional<Entry> writtenRetries() {
    return entry == null ? Optional.empty() : entry.value().entry("maxRetries");
  }

  /** The action as it is spelt; empty if there is none. */
  public String actionWord() {
    return writtenAction().orElse(null) instanceof Scalar word ? word.text() : "";
  }

  /** Whether it is under {@code onError}, and not under the docs' {@code on_error}. */
  public boolean hasUpstreamKey() {
    return entry != null && entry.name().equals("onError");
  }

  /** Whether the default is the docs' {@code default_output}, which must fit the output schema. */
  public boolean defaultMustFit() {
    return value != null && value.name().equals("default_output");
  }
}
