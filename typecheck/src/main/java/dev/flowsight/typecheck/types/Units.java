package dev.flowsight.typecheck.types;

import java.util.List;
import java.util.Map;

/**
 * The units in which a number may be written.
 *
 * @param base the names of the base unit
 * @param multipliers the names of each larger unit, by its size
 */
public record Units(List<String> base, Map<Long, List<String>> multipliers) {}
