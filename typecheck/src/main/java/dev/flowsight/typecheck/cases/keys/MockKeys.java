package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** The keys of a mock that all languages have, and those that the languages of prompts share. */
public final class MockKeys {
  public static final Field OUTPUT =
      Field.optional(
          "output",
          Type.UNKNOWN,
          "The step's result. Required fields that are left out are filled in.");
  public static final Field ERROR =
      Field.optional(
          "error",
          Type.text(),
          "The step fails with this message. It cannot be given with \"output\".");
  public static final Field DELAY =
      Field.optional(
          "delay", Type.text().as(CaseRole.TIME), "How long the call takes, such as 500ms or 2s.");

  public static final Field RESULT =
      Field.optional(
          "result",
          Type.UNKNOWN,
          "The structured result that the model hands in. Required fields that are left out are filled in.");
  public static final Field CALLS =
      Field.optional(
          "calls",
          Type.list(
              Type.struct(
                  "tool call",
                  Field.required("tool", Type.text(), "The name of the tool."),
                  Field.optional("arguments", Type.UNKNOWN, "What the model gives to the tool."))),
          "The tools that the model calls before it answers.");
  public static final Field ANSWER =
      Field.optional(
          "answer",
          Type.UNKNOWN,
          "What the person answers: true or false to an approval, else a text, a choice or a list of choices.");
  public static final Field FEEDBACK =
      Field.optional(
          "feedback", Type.text().as(CaseRole.ANY_SCALAR), "The person's remark on an approval.");
  public static final Field TIMEOUT =
      Field.optional("timeout", Type.BOOL, "Whether nobody answers.");

  /** What a language adds if its steps talk to models and ask people. */
  public static final List<Field> OF_MODELS_AND_PEOPLE =
      List.of(RESULT, CALLS, ANSWER, FEEDBACK, TIMEOUT);

  private MockKeys() {}

  /** A mock, with the keys that a language adds. */
  public static Type.Struct mock(Collection<Field> added) {
    return Type.struct("mock", OUTPUT, ERROR, DELAY).with(added.toArray(new Field[0]));
  }

  /** Mocks by step id: one, or a list for successive calls. */
  public static Type byStep(Collection<Field> added) {
    Type mock = mock(added);
    return Type.map(Type.union(List.of(mock, Type.list(mock)))).as(CaseRole.MOCKS);
  }

  /** The key that may stand above the mocks of a mock file. */
  public static Field steps(Collection<Field> added) {
    return Field.optional(
        "steps",
        byStep(added),
        "A mock for each step id, or a list of them for successive calls. The ids may also stand at the top of the file, without this key.");
  }

  /** A model's tool calls. Anything but a list counts as none. */
  public static MockKey calls(Node mock) {
    boolean listed = mock.get(CALLS.name()).orElse(null) instanceof Sequence;
    return new MockKey(CALLS, listed ? Misfit.FAILS_STEP : Misfit.TOLERATED, false);
  }

  /**
   * The keys of a model that must hand in a result. Without {@code result}, a mapping under {@code
   * output} is that result.
   *
   * @param misfit what becomes of the value that is handed in
   */
  public static List<MockKey> structured(Node mock, Type result, Function<Node, Misfit> misfit) {
    Node output = mock.get(OUTPUT.name()).orElse(null);
    Node given = mock.get(RESULT.name()).orElse(null);
    return List.of(
        given == null && output instanceof Mapping
            ? MockKey.result(OUTPUT, result, misfit.apply(output))
            : MockKey.of(OUTPUT),
        MockKey.result(RESULT, result, given == null ? Misfit.TOLERATED : misfit.apply(given)),
        calls(mock));
  }
}
