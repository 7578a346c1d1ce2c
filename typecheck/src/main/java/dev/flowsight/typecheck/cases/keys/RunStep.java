package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Symbol;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A step as a run knows it, and so as mocks and test cases name it.
 *
 * @param suffix follows the symbol's name in the id of a part that runs as a step of its own, such
 *     as a loop's judge; "#" is a number
 * @param isItem whether that part also takes the mocks of its step
 * @param mockKeys the keys that it reads from a given mock, beside {@code error} and {@code delay};
 *     null if it takes no mock
 */
public record RunStep(
    Symbol symbol,
    String suffix,
    boolean isItem,
    @Nullable Function<Node, List<MockKey>> mockKeys,
    Nesting nesting) {
  public static RunStep of(Symbol symbol, @Nullable Function<Node, List<MockKey>> mockKeys) {
    return new RunStep(symbol, "", false, mockKeys, Nesting.NONE);
  }

  public RunStep running(Nesting inner) {
    return new RunStep(symbol, suffix, isItem, mockKeys, inner);
  }

  public RunStep item(String ending) {
    return new RunStep(symbol, ending, true, mockKeys, Nesting.NONE);
  }

  public RunStep part(String ending) {
    return new RunStep(symbol, ending, false, mockKeys, Nesting.NONE);
  }
}
