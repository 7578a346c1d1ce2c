package dev.flowsight.typecheck.stepflow.syntax;

import java.util.List;

/**
 * One way to serve a component's path.
 *
 * @param component the path that the plugin receives
 * @param ifOffered whether the next rule is tried when the plugin lacks the component
 */
public record ComponentRoute(
    String plugin, String component, List<RouteRule.Condition> conditions, boolean ifOffered) {}
