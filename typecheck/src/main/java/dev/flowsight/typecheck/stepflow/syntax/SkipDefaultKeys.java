package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.Optional;

/** The keys beside a reference that say what stands in for a skipped step. */
public record SkipDefaultKeys(Node reference) {
  /** Upstream's {@code onSkip}. */
  public Optional<Node> upstreamPolicy() {
    return reference.get("onSkip");
  }

  /** The published docs' {@code $on_skip}. */
  public Optional<Entry> docsPolicy() {
    return reference.entry("$on_skip");
  }

  /** The word under {@code $on_skip}; empty if there is none. */
  public String docsAction() {
    return reference.text("$on_skip").orElse("");
  }

  /** The published docs' {@code $default}. */
  public Optional<Entry> docsDefault() {
    return reference.entry("$default");
  }

  /**
   * Whether they stand beside a {@code $from} that names a step, which is all that upstream covers.
   */
  public boolean coversStep() {
    return reference.get(ExpressionForm.FROM.key()).filter(from -> from.has("step")).isPresent();
  }
}
