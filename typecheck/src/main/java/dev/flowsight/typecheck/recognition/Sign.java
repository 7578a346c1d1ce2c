package dev.flowsight.typecheck.recognition;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import java.util.List;
import java.util.function.Predicate;

/**
 * A mapping that gives a language away, wherever in the file it stands. One of several keys may be
 * misspelt, and the sign then says no more than {@link Likelihood#POSSIBLE}.
 *
 * @param value what the value of the first key must be like
 * @param fileEndings the names of the files in which it counts; none for all files
 */
public record Sign(
    Likelihood says, List<String> keys, Predicate<Node> value, List<String> fileEndings) {

  public static Sign possible(String... keys) {
    return of(Likelihood.POSSIBLE, keys);
  }

  public static Sign likely(String... keys) {
    return of(Likelihood.LIKELY, keys);
  }

  /** Counts only at the top of a document. */
  public static Sign declared(String key) {
    return of(Likelihood.DECLARED, key);
  }

  private static Sign of(Likelihood says, String... keys) {
    return new Sign(says, List.of(keys), value -> true, List.of());
  }

  public Sign where(Predicate<Node> test) {
    return new Sign(says, keys, test, fileEndings);
  }

  public Sign whereText(Predicate<String> test) {
    return where(node -> node instanceof Scalar scalar && test.test(scalar.text()));
  }

  public Sign inFilesEnding(String... endings) {
    return new Sign(says, keys, value, List.of(endings));
  }
}
