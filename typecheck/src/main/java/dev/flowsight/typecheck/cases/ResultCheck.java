package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.ResultDecoding;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A result that a mock chooses or a case expects, against its type. */
final class ResultCheck implements StructureCheck.Hook {
  private final Lowering lower;
  private final ResultDecoding decoding;
  private final StructureCheck structure;

  private ResultCheck(Lowering lower, ResultDecoding decoding) {
    this.lower = lower;
    this.decoding = decoding;
    this.structure = new StructureCheck(lower, decoding, this);
  }

  /**
   * Any field may be left out. {@code review} is given each finding, in which a misfit is an error.
   */
  static void run(
      Lowering lower,
      ResultDecoding decoding,
      Node value,
      Type type,
      Span owner,
      Function<Finding, @Nullable Finding> review) {
    SideLowering.run(
        lower,
        side -> new ResultCheck(side, decoding).structure.check(value, type, owner),
        finding -> finding.is(Code.MISSING_KEY) ? null : review.apply(finding));
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    List<Type> alternatives = new ArrayList<>();
    for (Type alternative : Types.alternatives(expected)) {
      Type wanted = decoding.expected(value, alternative);
      alternatives.add(wanted instanceof Type.Struct struct ? optional(struct) : wanted);
    }
    if (Types.resolve(expected) instanceof Type.Struct struct) {
      for (Entry entry : value.entries()) {
        checkField(value, entry, struct);
      }
    }
    structure.checkInside(
        value,
        alternatives.size() == 1 ? alternatives.get(0) : new Type.Union(alternatives),
        owner);
    return true;
  }

  private static Type.Struct optional(Type.Struct struct) {
    List<Field> fields = new ArrayList<>();
    for (Field field : struct.fields().values()) {
      Field.Rules rules = field.rules();
      fields.add(
          field
              .withRequired(false)
              .withRules(
                  new Field.Rules(List.of(), List.of(), rules.conflicts(), rules.disabled())));
    }
    return struct.with(fields.toArray(new Field[0]));
  }

  private void checkField(Node value, Entry entry, Type.Struct struct) {
    Field field = struct.fields().get(entry.name());
    if (field != null
        && entry.value() instanceof Scalar scalar
        && scalar.isNull()
        && !decoding.mayBeNull(field)) {
      lower.add(
          Finding.error(
                  Code.TYPE_MISMATCH,
                  entry.nameSpan(),
                  Spelling.quote(field.name()) + " needs a value")
              .withHelp("leave it out to have it filled in"));
    } else if (field == null && struct.rest() != null && !entry.key().broken()) {
      // The object may have other fields, so a misspelt one would pass for such.
      Spelling.closest(entry.name(), struct.fields().keySet())
          .filter(guess -> guess.near() && !value.has(guess.name()))
          .ifPresent(
              guess ->
                  lower.add(
                      Finding.warning(
                              Code.UNKNOWN_KEY,
                              entry.nameSpan(),
                              "the result declares no field " + Spelling.quote(entry.name()))
                          .suggesting(Spelling.Guess.offered(guess.name()))));
    }
  }
}
