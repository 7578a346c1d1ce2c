package dev.flowsight.typecheck.stepflow.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to serve a component's path.
 *
 * @param component the path that the plugin receives
 * @param ifOffered whether the next rule is tried when the plugin lacks the component
 * @param byId since 0.13, the rule whose lists of allowed and denied ids are still to be asked
 */
public record ComponentRoute(
    String plugin,
    String component,
    List<RouteRule.Condition> conditions,
    boolean ifOffered,
    @Nullable RouteRule byId) {
  /** Whether the rule's lists let the component with this id through. */
  public boolean allows(String id) {
    return byId == null || byId.allowsId(id);
  }
}
