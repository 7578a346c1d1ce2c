package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;

/**
 * A time under {@code recovery} that makes a timer of no seconds, which crashes the task it drives.
 */
public final class RecoveryTimerRule {
  private RecoveryTimerRule() {}

  public static void check(ConfigContext context) {
    Node recovery =
        context.isCurrent() ? context.config().root().get("recovery").orElse(null) : null;
    if (recovery != null
        && !Boolean.FALSE.equals(recovery.get("enabled").map(SerdeYaml::of).orElse(null))) {
      check(context.lower(), recovery, "leaseTtlSecs", 3, "heartbeat");
      check(context.lower(), recovery, "checkIntervalSecs", 1, "search for orphaned runs");
    }
  }

  private static void check(Lowering lower, Node recovery, String key, long least, String task) {
    Scalar written = recovery.scalar(key).orElse(null);
    if (written != null
        && SerdeYaml.scalar(written) instanceof Long seconds
        && seconds >= 0
        && seconds < least) {
      lower.add(
          Finding.warning(
              Code.ENGINE_DEFECT,
              written.span(),
              "with less than " + least + " here, the server's " + task + " crashes as it starts"));
    }
  }
}
