package dev.flowsight.diagram.viewer;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a step is doing in a run.
 *
 * @param status running, waiting, completed, failed, skipped or cancelled
 * @param millis how long it took
 * @param message why it failed or was skipped
 * @param values texts to show by heading, such as its input and output, with secrets masked
 */
public record NodeState(
    String status, @Nullable Long millis, @Nullable String message, Map<String, String> values) {}
