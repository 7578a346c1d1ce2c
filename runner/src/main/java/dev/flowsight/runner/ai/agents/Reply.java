package dev.flowsight.runner.ai.agents;

/**
 * What came of one message to an agent.
 *
 * @param text the text of all turns, with nothing between them
 * @param lastText the text of the last turn that had any
 */
public record Reply(String text, String lastText, int turns, Ending ending) {
  /** Why the agent stopped. */
  public enum Ending {
    /** It called no more tools. */
    ANSWERED,
    /** A tool ended the conversation. */
    TOOL,
    /** It ran out of turns. */
    TURNS
  }
}
