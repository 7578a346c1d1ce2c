package dev.flowsight.typecheck.goflow.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** The keys of an agent file. goflow uses few of them, but refuses any that has the wrong type. */
public final class AgentFileKeys {
  private static final Type TEXT = Type.text();
  private static final Type TEXTS = Type.list(TEXT);
  private static final Type OTHER_AGENT = TEXT.as(GoflowRole.OTHER_AGENT);

  private static final Type SERVER =
      Type.struct(
          "MCP server",
          Field.optional("command", TEXT, "The program to start."),
          Field.optional("args", TEXTS, "Its arguments."),
          Field.optional("env", Type.map(TEXT), "Its environment variables."));

  private static final Type HANDOFF =
      Type.struct(
          "handoff",
          Field.optional("label", TEXT, "The text of its button."),
          Field.optional("agent", OTHER_AGENT, "The agent that takes over."),
          Field.optional("prompt", TEXT, "What that agent is asked."),
          Field.optional("send", Type.BOOL, "Whether the prompt is sent at once."),
          Field.optional("model", TEXT, "The model that it continues with."));

  private static final Type HOOKS =
      Type.struct(
          "hooks",
          Field.optional("onPreToolUse", TEXT, "A command for before each use of a tool."),
          Field.optional("onPostToolUse", TEXT, "A command for after each use of a tool."));

  public static final Type FRONT_MATTER =
      Type.struct(
              "agent file",
              Field.optional(
                  "name",
                  TEXT,
                  "What steps call a discovered agent; without it, the file's name less .agent.md or .md. A workflow that gives the file under \"agents\" uses its own key instead."),
              Field.optional("description", TEXT, "A note for readers."),
              GoflowKeys.tools().mistakenAs("allowed-tools", "allowedTools"),
              Field.optional(
                  "model",
                  Type.union(List.of(TEXT, TEXTS)),
                  "The model, or several in the order to try them. A step's own model comes first."),
              inert(
                  "agents", Type.list(OTHER_AGENT), "The agents that Copilot lets this one call."),
              inert(
                  "handoffs", Type.list(HANDOFF), "The agents that Copilot offers after this one."),
              inert("mcp-servers", Type.map(SERVER), "MCP servers by name."),
              inert("hooks", HOOKS, "Commands around each use of a tool."),
              inert("argument-hint", TEXT, "What Copilot shows in an empty chat box."),
              inert("user-invocable", Type.BOOL, "Whether Copilot lists the agent."),
              inert(
                  "disable-model-invocation",
                  Type.BOOL,
                  "Keeps Copilot's other agents from calling this one."),
              inert("target", TEXT, "The Copilot product that the agent is meant for."))
          .as(GoflowRole.AGENT_FILE);

  private AgentFileKeys() {}

  private static Field inert(String name, Type type, String help) {
    return Field.optional(name, type, help + " goflow checks its type and does not use it.")
        .withStatus(Field.Status.INERT);
  }
}
