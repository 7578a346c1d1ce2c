package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the walk over one value found.
 *
 * @param certain whether every run has this type
 * @param flows the flows that are written in the value; they are not checked yet
 * @param flow the flow that it imports
 * @param imported the file that it imports
 * @param parts the type of each node in it, by identity
 */
public record CheckedValue(
    Type type,
    boolean certain,
    List<Node> flows,
    ResultType.@Nullable Signature flow,
    @Nullable Path imported,
    Map<Node, Type> parts) {
  public Type typeOf(Node part) {
    return parts.getOrDefault(part, Type.UNKNOWN);
  }
}
