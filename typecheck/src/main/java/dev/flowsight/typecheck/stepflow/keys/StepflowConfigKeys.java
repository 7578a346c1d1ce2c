package dev.flowsight.typecheck.stepflow.keys;

import dev.flowsight.typecheck.stepflow.syntax.ConfigGeneration;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The keys of a config, as one generation of releases reads them. */
public record StepflowConfigKeys(Type.Struct config, ConfigPluginKeys plugins) {
  private static final Type ANY_SCALAR =
      CommonKeyTypes.orNull(Type.text().as(StepflowRole.ANY_SCALAR));
  private static final Map<ConfigGeneration, StepflowConfigKeys> BUILT =
      new EnumMap<>(ConfigGeneration.class);

  public static synchronized StepflowConfigKeys of(ConfigGeneration generation) {
    StepflowConfigKeys keys = BUILT.get(generation);
    if (keys == null) {
      ConfigPluginKeys plugins = new ConfigPluginKeys(generation);
      keys =
          new StepflowConfigKeys(
              generation == ConfigGeneration.EARLY ? early(plugins) : routed(generation, plugins),
              plugins);
      BUILT.put(generation, keys);
    }
    return keys;
  }

  private static Type.Struct early(ConfigPluginKeys plugins) {
    return Type.struct(
        "config",
        Field.required("plugins", Type.list(plugins.any()), "What serves the components."),
        Field.optional("working_directory", ANY_SCALAR, "Where plugins start."),
        Field.optional("state_store", Type.map(Type.UNKNOWN), "Where state is kept."));
  }

  private static Type.Struct routed(ConfigGeneration generation, ConfigPluginKeys plugins) {
    boolean current = generation == ConfigGeneration.CURRENT;
    Type.Struct keys =
        Type.struct(
            "config",
            Field.required(
                "plugins",
                Type.map(plugins.any()),
                "What serves the components, by a name for the routes to use."),
            Field.required(
                    "routes",
                    Type.map(Type.list(rule(generation))),
                    current
                        ? "The rules for each prefix of a component's path: one segment such as /python, or / for all. They are tried in order."
                        : "The rules for each pattern of a component's path, such as /python/{*component}. They are tried in order.")
                .mistakenAs("routing"),
            Field.optional(
                "workingDirectory",
                ANY_SCALAR,
                "Where plugins start and load_file reads. By default it is the config's folder."));
    if (!current) {
      keys = keys.with(ConfigStoreKeys.stateStore());
    }
    return generation == ConfigGeneration.OLD
        ? keys
        : keys.with(
            section("retry", retry(), "How calls are tried again."),
            ConfigStoreKeys.storageConfig().mistakenAs("storage"),
            section(
                "leaseManager",
                leaseManager(),
                "How several servers agree on which one owns a run."),
            section("recovery", recovery(), "How runs that were interrupted are taken up again."),
            section("blobApi", blobApi(), "How workers reach blobs."));
  }

  private static Type rule(ConfigGeneration generation) {
    Type condition =
        Type.struct(
            "condition",
            Field.optional(
                    "path",
                    Type.text().as(StepflowRole.CONDITION_PATH),
                    "A path into the step's input. The step fails if it finds nothing.")
                .withDefault("$"),
            Field.required("value", Type.UNKNOWN, "What the path must find."));
    Type names = CommonKeyTypes.orNull(Type.list(Type.text()));
    String listed = generation == ConfigGeneration.CURRENT ? "ids" : "paths";
    Type.Struct rule =
        Type.struct(
            "rule",
            Field.required("plugin", Type.text(), "The plugin that serves these components."),
            Field.optional(
                "conditions",
                Type.list(condition),
                "What the step's input must hold for the rule to apply."),
            Field.optional(
                "componentAllow",
                names,
                "The " + listed + " of the only components that the rule serves."),
            Field.optional(
                "componentDeny",
                names,
                "The " + listed + " of components that the rule does not serve."));
    if (generation != ConfigGeneration.CURRENT) {
      rule =
          rule.with(
              Field.optional(
                  "component",
                  CommonKeyTypes.orNull(Type.text()),
                  "The path that the plugin receives, with the pattern's parameters in braces."));
    }
    return generation == ConfigGeneration.OLD
        ? rule
        : rule.with(
            Field.optional(
                "queueName", Type.UNKNOWN, "Another queue of a grpc plugin, for this rule."),
            Field.optional(
                "stream", Type.UNKNOWN, "Another stream of a nats plugin, for this rule."));
  }

  private static Type retry() {
    Field least =
        Field.optional("minDelayMs", CommonKeyTypes.COUNT, "The first pause.").withDefault("1000");
    Field most =
        Field.optional("maxDelayMs", CommonKeyTypes.COUNT, "The longest pause.")
            .withDefault("10000");
    Map<String, Type> kinds = new LinkedHashMap<>();
    kinds.put(
        "constant",
        Type.struct(
            "constant backoff",
            Field.optional("delayMs", CommonKeyTypes.COUNT, "Every pause.").withDefault("1000")));
    kinds.put(
        "exponential",
        Type.struct(
            "exponential backoff",
            least,
            most,
            Field.optional("factor", Type.real(), "By how much each pause grows.")
                .withDefault("2")));
    kinds.put("fibonacci", Type.struct("fibonacci backoff", least, most));
    return Type.struct(
        "retry",
        setting(
            "transportMaxRetries",
            new Type.Int(0L, 0xFFFFFFFFL, null),
            "3",
            "How often a call is repeated when its worker crashes, times out or cannot be reached."),
        section(
            "backoff",
            new Type.OneOf("type", Type.text(), false, kinds),
            "The pauses between attempts, also for a step's own retries. By default they are fibonacci."));
  }

  private static Type leaseManager() {
    Map<String, Type> kinds = new LinkedHashMap<>();
    kinds.put("noOp", Type.struct("leaseManager"));
    kinds.put("none", Type.struct("leaseManager"));
    kinds.put(
        "etcd",
        Type.struct(
            "leaseManager",
            Field.required("endpoints", Type.list(Type.text()), "The URLs of etcd."),
            Field.optional("key_prefix", Type.text(), "What the key of each lease starts with.")
                .withDefault("/stepflow/leases")));
    return new Type.OneOf("type", Type.text(), false, kinds);
  }

  private static Type recovery() {
    Type count = CommonKeyTypes.COUNT;
    return Type.struct(
        "recovery",
        setting(
            "enabled",
            Type.BOOL,
            "true",
            "Whether the server keeps looking for runs whose server has died."),
        setting("checkIntervalSecs", count, "30", "How often it looks."),
        setting("maxStartupRecovery", count, "100", "How many runs it takes up when it starts."),
        setting(
            "maxClaimsPerCheck", count, "10", "How many runs it takes up each time that it looks."),
        setting("leaseTtlSecs", count, "30", "How long a silent server keeps its runs."),
        setting(
            "checkpointInterval",
            count,
            "1000",
            "How many journal entries lie between checkpoints; 0 for no checkpoints."));
  }

  private static Type blobApi() {
    return Type.struct(
        "blobApi",
        setting("enabled", Type.BOOL, "true", "Whether this server serves blobs."),
        Field.optional("url", ANY_SCALAR, "Where workers find blobs; by default at this server."),
        setting(
            "blobThreshold",
            CommonKeyTypes.COUNT,
            "1048576",
            "The size in bytes above which a field is passed as a blob; 0 for never."));
  }

  private static Field section(String name, Type keys, String help) {
    return Field.optional(name, CommonKeyTypes.orNull(keys), help);
  }

  /** Null stands for the default. */
  private static Field setting(String name, Type type, String byDefault, String help) {
    return section(name, type, help).withDefault(byDefault);
  }
}
