package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.typecheck.types.Type;

/**
 * What steps need to know of an agent.
 *
 * @param whyNoJudge empty if it can judge a loop
 */
public record AgentSummary(Type result, String whyNoJudge) {
  public static final AgentSummary UNKNOWN = new AgentSummary(Type.UNKNOWN, "");
}
