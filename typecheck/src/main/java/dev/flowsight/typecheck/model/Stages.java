package dev.flowsight.typecheck.model;

import java.util.List;
import java.util.Map;

/**
 * The phases of a step, for a language whose steps can wait for each other part-way.
 *
 * @param next for each stage in order, the stages that follow it
 * @param start the stage at which the step's work begins
 */
public record Stages(Map<String, List<String>> next, String start) {
  public static final Stages NONE = new Stages(Map.of(), "");
}
