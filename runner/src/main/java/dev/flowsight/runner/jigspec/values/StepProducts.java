package dev.flowsight.runner.jigspec.values;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a step gives the steps after it.
 *
 * @param files by name, as they are written to the step's workspace
 * @param invented whether a mock made the values up, so that any path into them must do
 */
public record StepProducts(
    Map<String, @Nullable Object> fields, Map<String, String> files, boolean invented) {}
