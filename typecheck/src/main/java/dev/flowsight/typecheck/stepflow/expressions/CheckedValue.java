package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the walk over one value found.
 *
 * @param certain whether every run has this type
 * @param flow the flow that is written or imported in the value
 * @param imported the file that it imports
 * @param parts the type of each node in it, by identity
 */
public record CheckedValue(
    Type type,
    boolean certain,
    ResultType.@Nullable Signature flow,
    @Nullable Path imported,
    Map<Node, Type> parts) {
  public Type typeOf(Node part) {
    return parts.getOrDefault(part, Type.UNKNOWN);
  }
}
