package dev.flowsight.typecheck.goflow.keys;

import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.List;

/** The keys of an agent file. goflow uses few of them, but refuses any that has the wrong type. */
public final class AgentFileKeys {
  private static final Type TEXTS = Type.list(Type.text());

  public static final Type FRONT_MATTER =
      texts("name", "description", "argument-hint", "target")
          .with(
              key("tools", TEXTS),
              key("agents", TEXTS),
              key("user-invocable", Type.BOOL),
              key("disable-model-invocation", Type.BOOL),
              key(
                  "mcp-servers",
                  Type.map(
                      texts("command")
                          .with(key("args", TEXTS), key("env", Type.map(Type.text()))))),
              key(
                  "handoffs",
                  Type.list(
                      texts("label", "agent", "prompt", "model").with(key("send", Type.BOOL)))),
              key("hooks", texts("onPreToolUse", "onPostToolUse")));

  private AgentFileKeys() {}

  private static Type.Struct texts(String... names) {
    List<Field> fields = new ArrayList<>();
    for (String name : names) {
      fields.add(key(name, Type.text()));
    }
    return Type.struct("", fields);
  }

  private static Field key(String name, Type type) {
    return Field.optional(name, type, "");
  }
}
