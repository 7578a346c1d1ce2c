package dev.flowsight.typecheck.stepflow.config;

import dev.flowsight.parser.yaml.Node;
import java.util.List;

/**
 * One way to serve a component's path.
 *
 * @param component the path that the plugin receives
 * @param conditions each a {@code path} into the step's input and the {@code value} it must have
 * @param ifOffered whether the next rule is tried when the plugin lacks the component
 */
public record Route(String plugin, String component, List<Node> conditions, boolean ifOffered) {}
