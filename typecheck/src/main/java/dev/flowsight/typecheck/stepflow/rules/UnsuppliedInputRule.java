package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.FlowCall;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.values.TypeLookup;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A nested flow reads a part of its input that its caller does not give. */
public final class UnsuppliedInputRule {
  private UnsuppliedInputRule() {}

  /** A flow may serve other calls too, so a read in a branch counts only if it looks misspelt. */
  public static void check(
      Lowering lower, Entry given, FlowCall call, List<ResultType.InputRead> reads) {
    Set<String> unread = new LinkedHashSet<>(Types.fields(call.input()).keySet());
    for (ResultType.InputRead read : reads) {
      if (!read.keys().isEmpty() && read.keys().get(0) instanceof String key) {
        unread.remove(key);
      }
    }
    Finding worst = null;
    for (ResultType.InputRead read : reads) {
      if (TypeLookup.at(call.input(), read.keys()).isPresent()) {
        continue;
      }
      boolean atTop = TypeLookup.at(call.input(), read.keys().subList(0, 1)).isEmpty();
      Optional<Spelling.Guess> near =
          atTop
              ? Spelling.closest(String.valueOf(read.keys().get(0)), unread)
                  .filter(Spelling.Guess::near)
              : Optional.empty();
      Severity severity =
          read.unconditional() ? call.missing(atTop ? 1 : read.keys().size()) : Severity.WARNING;
      if ((read.unconditional() || near.isPresent())
          && (worst == null || severity.compareTo(worst.severity()) < 0)) {
        worst =
            Finding.of(
                    severity,
                    Code.UNKNOWN_FIELD,
                    given.nameSpan(),
                    "the nested flow reads "
                        + read.path()
                        + ", which is not in "
                        + Spelling.quote(given.name()))
                .withHelp(
                    near.isPresent()
                        ? "it is given "
                            + Spelling.quote(near.get().name())
                            + ", which it does not read"
                        : "it is given " + Types.name(call.input()));
      }
    }
    if (worst != null) {
      lower.add(worst);
    }
  }

  /** The {@code next} of one round of {@code iterate} is the input of the one after it. */
  public static void checkNextRound(Lowering lower, Entry iterated, ResultType.Signature flow) {
    Type next = TypeLookup.at(flow.output(), List.of("next")).orElse(Type.UNKNOWN);
    for (ResultType.InputRead read : flow.reads()) {
      if (read.unconditional() && TypeLookup.at(next, read.keys()).isEmpty()) {
        lower.add(
            Finding.warning(
                Code.UNKNOWN_FIELD,
                iterated.nameSpan(),
                "this flow reads "
                    + read.path()
                    + ", which is not in its own \"next\", so a second round fails"));
        return;
      }
    }
  }
}
