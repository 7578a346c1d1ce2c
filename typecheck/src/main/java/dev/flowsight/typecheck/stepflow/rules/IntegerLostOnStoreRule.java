package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.syntax.ErrorPolicy;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;

/**
 * The 0.13 server's call that stores a flow makes every number a float. It is a hint, because the
 * same flow works when it reaches the server in another way.
 */
public final class IntegerLostOnStoreRule {
  private IntegerLostOnStoreRule() {}

  public static void checkRetries(FileContext file, ErrorPolicy policy) {
    if (policy.action() == ErrorPolicy.Action.RETRY) {
      policy.writtenRetries().ifPresent(entry -> report(file, entry, "and then refuses the flow"));
    }
  }

  /** {@code keys} is the input of a built-in. */
  public static void checkArguments(FileContext file, Node input, Type keys) {
    for (Entry entry : input.entries()) {
      Field field = Types.fields(keys).get(entry.name());
      if (field != null && Types.alternatives(field.type()).get(0) instanceof Type.Int) {
        report(file, entry, "and the step then fails");
      }
    }
  }

  private static void report(FileContext file, Entry entry, String effect) {
    if (file.grammar().isNew()
        && entry.value() instanceof Scalar number
        && SerdeYaml.scalar(number) instanceof Long) {
      file.lower()
          .add(
              Finding.hint(
                      Code.ENGINE_DEFECT,
                      number.span(),
                      "the 0.13 server's POST /flows makes this "
                          + Spelling.quote(entry.name())
                          + " a float, "
                          + effect)
                  .withHelp(
                      "store the flow with POST /blobs and \"blobType\": \"flow\", which keeps integers"));
    }
  }
}
