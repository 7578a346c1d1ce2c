package dev.flowsight.runner.stepflow.hosts.plugins;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.hosts.RunServices;
import dev.flowsight.runner.stepflow.hosts.WorkerLaunch;
import dev.flowsight.runner.stepflow.hosts.grpc.GrpcHost;
import dev.flowsight.runner.stepflow.hosts.jsonrpc.JsonRpcHost;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.structure.StructureCheck;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes each plugin's host from its keys, which are already checked, and refuses what cannot be
 * hosted.
 */
record ComponentHostFactory(
    Run run,
    StepflowConfig config,
    Generation generation,
    Map<String, String> placeholders,
    RunServices services) {
  private static final List<String> TYPES = List.of("builtin", "mock", "stepflow", "grpc", "mcp");
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)(?::-?([^}]*))?}");

  private RunFailure refusal(Node node, String message) {
    return new Refusal(message)
        .at(
            new Location(
                run.options().shown(config.file()),
                config.document().text(),
                StructureCheck.head(node)));
  }

  ComponentHost host(String name, ConfigPlugin plugin) {
    String type = plugin.type();
    return switch (type) {
      case "builtin", "mock" -> new MockHost(plugin);
      case "mcp" ->
          new McpHost(
              launch(name, plugin, true, true),
              generation == Generation.NEW ? ErrorCode.COMPONENT_FAILED.name() : (Object) 500L);
      case "grpc" -> {
        String queue = plugin.queueName().orElse(name);
        WorkerLaunch launch =
            plugin.command().filter(command -> !command.isNull()).isPresent()
                ? launch(name, plugin, true, false)
                : new WorkerLaunch(
                    name, List.of(), Map.of(), config.workingDirectory(), run.scope().children());
        yield new GrpcHost(
            new GrpcHost.Settings(launch, queue, plugin.queueTimeout(), plugin.executionTimeout()),
            services);
      }
      case "stepflow" ->
          switch (plugin.transport()) {
            case "stdio" -> JsonRpcHost.stdio(launch(name, plugin, false, true), services);
            case "http" ->
                JsonRpcHost.http(
                    name, plugin.url().map(url -> expanded(url, true)).orElse(""), services);
            default ->
                throw refusal(
                    plugin.node(),
                    "plugin "
                        + Spelling.quote(name)
                        + " needs \"transport\": stdio or http; the workers of 0.9 to 0.11, which have none, are not hosted");
          };
      default ->
          throw refusal(
              plugin.typeLabel(),
              "plugin "
                  + Spelling.quote(name)
                  + " has the type "
                  + Spelling.quote(type)
                  + ", which flowsight does not host; it hosts "
                  + Spelling.list(TYPES, "and"));
    };
  }

  private WorkerLaunch launch(String name, ConfigPlugin plugin, boolean inherits, boolean expands) {
    Map<String, String> outer = run.options().environment();
    String program = plugin.command().map(Scalar::text).orElse("");
    List<String> command =
        new ArrayList<>(
            List.of(inherits ? program : onPath(program, outer.getOrDefault("PATH", ""))));
    plugin.args().forEach(word -> command.add(expanded(word, expands)));
    Map<String, String> env = new LinkedHashMap<>(inherits ? outer : Map.of());
    Map<String, String> own = new LinkedHashMap<>();
    plugin.env().forEach(entry -> own.put(entry.name(), expanded(entry.value(), expands)));
    run.secrets().addNamed("plugins." + name, own);
    env.putAll(own);
    return new WorkerLaunch(name, command, env, config.workingDirectory(), run.scope().children());
  }

  /** A child with a cleared environment has no PATH of its own to be found on. */
  private static String onPath(String program, String search) {
    for (String folder :
        program.contains("/") ? new String[0] : search.split(java.io.File.pathSeparator)) {
      Path file = Path.of(folder, program).toAbsolutePath();
      if (Files.isRegularFile(file) && Files.isExecutable(file)) {
        return file.toString();
      }
    }
    return program;
  }

  private String expanded(Node node, boolean expands) {
    String text = node instanceof Scalar scalar ? scalar.text() : "";
    for (Map.Entry<String, String> placeholder : placeholders.entrySet()) {
      text = text.replace(placeholder.getKey(), placeholder.getValue());
    }
    return !expands
        ? text
        : VARIABLE
            .matcher(text)
            .replaceAll(
                use -> {
                  String value =
                      run.options().environment().getOrDefault(use.group(1), use.group(2));
                  if (value == null) {
                    throw refusal(node, "the environment variable " + use.group(1) + " is not set");
                  }
                  return Matcher.quoteReplacement(value);
                });
  }
}
