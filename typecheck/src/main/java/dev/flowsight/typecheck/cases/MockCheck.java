package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.CaseDecoding;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.Misfit;
import dev.flowsight.typecheck.cases.keys.MockKey;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.cases.keys.ResultDecoding;
import dev.flowsight.typecheck.cases.syntax.Expectation;
import dev.flowsight.typecheck.cases.syntax.WrittenMock;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One mock: its keys by the language, and their values by the step. */
final class MockCheck {
  private final Lowering lower;
  private final CaseRules rules;
  private final Type.Struct declared;
  private final WrittenMock mock;
  private final @Nullable List<MockKey> read;

  /** {@code read} has the keys that the step reads; it is null if the step is not known. */
  MockCheck(
      Lowering lower,
      CaseRules rules,
      Type.Struct declared,
      WrittenMock mock,
      @Nullable List<MockKey> read) {
    this.lower = lower;
    this.rules = rules;
    this.declared = declared;
    this.mock = mock;
    this.read = read;
  }

  /**
   * Checks the mock, which stands under the key of {@code step}.
   *
   * @param oneOfSeveral whether another mock may stand in for the step's next try
   * @param users what the cases expect that use this mock; none in a mock file
   */
  void run(Entry step, boolean oneOfSeveral, List<Expectation> users) {
    Node node = mock.node();
    Type.Struct keys = keysOfStep();
    Decoding decoding =
        new CaseDecoding() {
          @Override
          public @Nullable Severity repeatedKey(Type mapping) {
            return Severity.WARNING;
          }

          // Only the keys that the step reads are offered, but the language's others are allowed.
          @Override
          public @Nullable Field field(Type.Struct struct, String key) {
            return struct.fields().getOrDefault(key, declared.fields().get(key));
          }
        };
    new StructureCheck(lower, decoding, (value, expected, owner) -> true)
        .checkInside(node, keys, step.key().span());
    checkCommonKeys();
    for (Entry entry : read == null ? List.<Entry>of() : node.entries()) {
      if (declared.fields().containsKey(entry.name()) && !keys.fields().containsKey(entry.name())) {
        lower.add(
            Finding.warning(
                    Code.IGNORED_KEY,
                    entry.nameSpan(),
                    "the step "
                        + Spelling.quote(step.name())
                        + " takes no "
                        + Spelling.quote(entry.name())
                        + " from its mock")
                .withHelp("it reads " + Spelling.list(keys.fields().keySet(), "and")));
      }
    }
    for (MockKey key : read == null ? List.<MockKey>of() : read) {
      Entry entry = last(key.field());
      if (entry != null) {
        checkValue(entry, key, finding -> weighed(finding, key.misfit(), oneOfSeveral, users));
      }
    }
  }

  private Type.Struct keysOfStep() {
    if (read == null) {
      return declared;
    }
    List<Field> fields = new ArrayList<>();
    for (MockKey key : read) {
      fields.add(key.field());
    }
    fields.addAll(List.of(MockKeys.ERROR, MockKeys.DELAY));
    return Type.struct(declared.id(), fields);
  }

  private void checkCommonKeys() {
    Entry error = last(MockKeys.ERROR);
    Entry delay = last(MockKeys.DELAY);
    if (error != null && mock.node().has(MockKeys.OUTPUT.name())) {
      lower.add(
          Finding.error(
              Code.CONFLICTING_KEYS,
              error.nameSpan(),
              "a mock has \"output\" or \"error\", not both"));
    } else if (error != null && !(PlainValues.of(error.value()) instanceof String)) {
      lower.add(
          Finding.error(
              Code.TYPE_MISMATCH, place(error), "a mock's \"error\" is the message, as text"));
    }
    if (delay != null && mock.delay().isEmpty()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              place(delay),
              "a mock's \"delay\" is a time such as 500ms or 2s"));
    }
  }

  /** Of a repeated key, the last counts. */
  private @Nullable Entry last(Field key) {
    Entry last = null;
    for (Entry entry : mock.node().entries()) {
      last = entry.name().equals(key.name()) ? entry : last;
    }
    return last;
  }

  private static Span place(Entry entry) {
    return entry.value().span().length() > 0 ? entry.value().span() : entry.nameSpan();
  }

  private void checkValue(Entry entry, MockKey key, Function<Finding, @Nullable Finding> review) {
    Type type = key.field().type();
    if (key.partial()) {
      ResultCheck.run(lower, rules.mockDecoding(), entry.value(), type, entry.key().span(), review);
    } else {
      SideLowering.run(
          lower,
          side ->
              new StructureCheck(side, new ResultDecoding())
                  .check(entry.value(), type, entry.key().span()),
          review);
    }
  }

  private static @Nullable Finding weighed(
      Finding finding, Misfit misfit, boolean oneOfSeveral, List<Expectation> users) {
    if (misfit == Misfit.REFUSED) {
      return finding;
    }
    if (misfit == Misfit.TOLERATED || finding.is(Code.UNKNOWN_KEY)) {
      return SideLowering.softened(finding);
    }
    // A case may well try what happens when a model hands in nonsense.
    boolean onPurpose = !users.isEmpty() && users.stream().allMatch(Expectation::allowsFailure);
    return onPurpose ? null : oneOfSeveral ? SideLowering.softened(finding) : finding;
  }
}
