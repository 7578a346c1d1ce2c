package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.stepflow.syntax.ConfigGeneration;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The keys of a config's plugins, by their type. */
public final class ConfigPluginKeys {
  private static final Type COMMAND = new Type.Text(1L, null, null);
  private static final Type.Choice TYPES =
      CommonKeyTypes.words(
          "builtin", "The components that StepFlow itself has, such as put_blob and eval.",
          "grpc", "Workers that take their tasks from a queue of the server.",
          "nats", "Workers that take their tasks from a NATS JetStream stream.",
          "mcp", "An MCP server on stdio. Each of its tools is a component.",
          "mock", "Components that answer as the config says.",
          "stepflow", "A worker that speaks JSON-RPC, up to release 0.11.",
          "stdio", "A worker that speaks JSON-RPC on stdio, up to release 0.1.");

  private final ConfigGeneration generation;
  private final Map<String, Type> members = new LinkedHashMap<>();

  ConfigPluginKeys(ConfigGeneration generation) {
    this.generation = generation;
    members.put("builtin", plugin("builtin").as(StepflowRole.BUILTIN_PLUGIN));
    if (generation == ConfigGeneration.CURRENT || generation == ConfigGeneration.PATTERNS) {
      members.put(
          "grpc",
          worker(
              "grpc",
              Field.required(
                  "queueName", Type.text(), "The queue that its workers take tasks from.")));
      members.put(
          "nats",
          worker(
              "nats",
              Field.required("url", Type.text(), "The NATS server, such as nats://localhost:4222."),
              Field.optional(
                  "stream",
                  CommonKeyTypes.orNull(Type.text()),
                  "The stream for tasks, unless a route names another."),
              Field.required(
                  "consumer", Type.text(), "The durable consumer that its workers share.")));
    }
    if (generation == ConfigGeneration.EARLY) {
      members.put("stdio", process("stdio"));
    } else {
      members.put("mcp", process("mcp"));
    }
    members.put(
        "mock",
        plugin(
            "mock",
            Field.required(
                "components", Type.map(mockComponent()), "Each component, by its path.")));
    if (generation == ConfigGeneration.OLD || generation == ConfigGeneration.PATTERNS) {
      members.put("stepflow", plugin("stepflow"));
    }
  }

  /** Any plugin. {@link #of} tells the keys of one. */
  Type any() {
    return new Type.OneOf("type", Type.text(), false, members, StepflowRole.PLUGIN);
  }

  /** What a plugin of this type is; empty for an unknown type. */
  public static String helpOf(String type) {
    return TYPES.options().getOrDefault(type, "");
  }

  /** The keys that belong in this plugin. */
  public Type.Struct of(ConfigPlugin plugin) {
    Map<String, String> types = new LinkedHashMap<>();
    for (String type : members.keySet()) {
      types.put(type, helpOf(type));
    }
    Type.Struct keys;
    // A type that is only too old has a finding of its own.
    if (plugin.isJsonRpc() && generation != ConfigGeneration.EARLY) {
      types.put(plugin.type(), helpOf(plugin.type()));
      keys = jsonRpc(plugin);
    } else {
      keys = members.get(plugin.type()) instanceof Type.Struct known ? known : untyped();
    }
    keys =
        keys.with(
            Field.required(
                "type", new Type.Choice(Type.text(), types, false), "What serves its components."));
    return generation == ConfigGeneration.EARLY
        ? keys.with(Field.required("name", Type.text(), "The scheme of its components' URLs."))
        : keys;
  }

  /** Until the type is known, every type's keys are offered, and none is checked. */
  private Type.Struct untyped() {
    List<Field> all = new ArrayList<>();
    for (Type member : members.values()) {
      for (Field field : Types.fields(member).values()) {
        all.add(field.withRequired(false).withType(Type.UNKNOWN));
      }
    }
    return Type.struct("plugin", all).withRest(Type.UNKNOWN);
  }

  private Type.Struct jsonRpc(ConfigPlugin plugin) {
    boolean old = generation == ConfigGeneration.OLD;
    Field transport =
        Field.optional(
                "transport",
                CommonKeyTypes.words("stdio", "Starts the command.", "http", "Calls the url."),
                "How the worker is reached, up to release 0.8.")
            .withRequired(old);
    if (plugin.transport().equals("http")
        || (!plugin.transport().equals("stdio")
            && plugin.url().isPresent()
            && plugin.command().isEmpty())) {
      return plugin(
          "stepflow", transport, Field.required("url", Type.text(), "Where the worker listens."));
    }
    Type.Struct keys = process("stepflow").with(transport);
    if (old) {
      return keys;
    }
    Type health =
        Type.struct(
            "healthCheck",
            Field.optional("path", Type.text(), "The path that answers once the worker is ready."),
            Field.optional(
                "timeoutMs", CommonKeyTypes.COUNT, "How long the worker may take to be ready."),
            Field.optional("retryDelayMs", CommonKeyTypes.COUNT, "The pause between requests."));
    return keys.with(
        Objects.requireNonNull(keys.fields().get("args")).withRequired(false),
        Field.optional(
            "healthCheck",
            CommonKeyTypes.orNull(health),
            "How to tell that the worker is ready, from release 0.9."));
  }

  /** A behaviour is a fault of the call, or else an outcome. */
  public Type behavior(MockComponent.Behavior behavior) {
    if (behavior.outcome().scalar("error").map(SerdeYaml::scalar).orElse(null) instanceof String) {
      return Type.struct(
          "behavior",
          Field.required("error", Type.text(), "Fails the call itself, with this message."));
    }
    // In a current config, what is only too old has a finding of its own.
    boolean old =
        generation == ConfigGeneration.EARLY
            || generation == ConfigGeneration.OLD
            || behavior.oldPart().isPresent();
    return outcome(old);
  }

  private static Type.OneOf outcome(boolean old) {
    return TestSectionKeys.outcome(
        new Grammar(old ? Generation.MID : Generation.NEW, false),
        old ? Type.integer() : TestSectionKeys.errorNames(),
        "What the component returns.");
  }

  private static Type mockComponent() {
    return Type.struct(
        "mock component",
        Field.required("input_schema", CommonKeyTypes.SCHEMA, "The JSON Schema of its input."),
        Field.required("output_schema", CommonKeyTypes.SCHEMA, "The JSON Schema of its result."),
        Field.required(
                "behaviors",
                new Type.MapOf(Type.UNKNOWN, outcome(false).as(StepflowRole.BEHAVIOR), null, null),
                "The outcome for each input. The whole input is the key.")
            .mistakenAs("behaviours"));
  }

  private static Type.Struct process(String type) {
    return plugin(
        type,
        Field.required("command", COMMAND, "The program."),
        Field.required("args", Type.list(Type.text()), "Its arguments; ${NAME} is replaced."),
        Field.optional("env", Type.map(Type.text()), "Its variables; ${NAME} is replaced."));
  }

  private static Type.Struct worker(String type, Field... own) {
    return plugin(type, own)
        .with(
            Field.optional(
                "command",
                CommonKeyTypes.orNull(COMMAND),
                "The worker's program. Without one, the server waits for a worker of yours."),
            Field.optional("args", Type.list(Type.text()), "The program's arguments."),
            Field.optional(
                "env",
                Type.map(Type.text()),
                "Variables that the worker gets beside the server's own."),
            Field.optional(
                    "queueTimeoutSecs",
                    new Type.Int(1L, null, null),
                    "How long a task may wait for a worker.")
                .withDefault("30"),
            Field.optional(
                "executionTimeoutSecs",
                CommonKeyTypes.orNull(CommonKeyTypes.COUNT),
                "How long a worker may take for a task. There is no limit by default."));
  }

  private static Type.Struct plugin(String type, Field... keys) {
    return Type.struct(type + " plugin", keys);
  }
}
