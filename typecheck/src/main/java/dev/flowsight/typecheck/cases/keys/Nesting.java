package dev.flowsight.typecheck.cases.keys;

import dev.flowsight.typecheck.model.Symbol;
import java.nio.file.Path;
import java.util.List;

/**
 * The steps that run inside another.
 *
 * @param joint what stands between the outer id and an inner one in a full id; "#" is the number of
 *     an item or a round
 * @param open whether steps may run that are not in {@code bodies}
 */
public record Nesting(String joint, List<Body> bodies, boolean open) {
  public static final Nesting NONE = new Nesting("", List.of(), false);

  /** A list of steps: the scope of their symbols in a file. */
  public record Body(Path file, String scope) {}

  /** The steps of the file that a step opens. If it opens none, they are unknown. */
  public static Nesting ofFile(String joint, Symbol step) {
    Path file = step.opens();
    return file == null
        ? new Nesting(joint, List.of(), true)
        : new Nesting(joint, List.of(new Body(file, "")), false);
  }
}
