package dev.flowsight.runner.ai.mcp;

import dev.flowsight.runner.processes.Children;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the {@code mcpServers} file that zenflow and most MCP clients share. */
public final class McpSettings {
  private McpSettings() {}

  /** How to reach one server: by its command, or if that is empty by its URL. */
  public record Launch(
      String name,
      List<String> command,
      Map<String, String> env,
      String url,
      Map<String, String> headers) {

    /** A command gets the variables of {@code outer} under its own. */
    public McpServer open(Map<String, String> outer, Path folder, Children children)
        throws IOException, InterruptedException {
      Map<String, String> all = new LinkedHashMap<>(outer);
      all.putAll(env);
      return command.isEmpty()
          ? McpServer.connect(name, url, headers)
          : McpServer.start(name, command, all, folder, children);
    }
  }

  /** The enabled servers, with {@code ${VAR}} filled in from {@code env}. */
  public static List<Launch> read(Path file, Map<String, String> env) throws IOException {
    Content content = Disk.FILES.read(file);
    if (content instanceof Content.Unreadable unreadable) {
      throw new IOException("cannot read " + file + ": " + unreadable.reason());
    }
    Object settings;
    try {
      settings = Json.read(((Content.Text) content).text());
    } catch (Json.Malformed e) {
      throw new IOException(file + " is " + e.getMessage(), e);
    }
    List<Launch> launches = new ArrayList<>();
    if (settings instanceof Map<?, ?> root && root.get("mcpServers") instanceof Map<?, ?> servers) {
      for (Map.Entry<?, ?> entry : servers.entrySet()) {
        Map<?, ?> server = entry.getValue() instanceof Map<?, ?> map ? map : Map.of();
        if (Boolean.TRUE.equals(server.get("disabled"))) {
          continue;
        }
        if (!(server.get("command") instanceof String || server.get("url") instanceof String)) {
          throw new IOException(
              "%s: the MCP server \"%s\" has neither \"command\" nor \"url\""
                  .formatted(file, entry.getKey()));
        }
        launches.add(launch(String.valueOf(entry.getKey()), server, env));
      }
    }
    return launches;
  }

  private static Launch launch(String name, Map<?, ?> server, Map<String, String> env) {
    List<String> command = new ArrayList<>();
    if (server.get("command") instanceof String program) {
      command.add(expand(program, env));
      if (server.get("args") instanceof List<?> args) {
        args.forEach(arg -> command.add(expand(arg, env)));
      }
    }
    return new Launch(
        name,
        command,
        expandAll(server.get("env"), env),
        expand(Objects.toString(server.get("url"), ""), env),
        expandAll(server.get("headers"), env));
  }

  private static Map<String, String> expandAll(@Nullable Object mapping, Map<String, String> env) {
    Map<String, String> expanded = new LinkedHashMap<>();
    if (mapping instanceof Map<?, ?> map) {
      map.forEach((key, value) -> expanded.put(String.valueOf(key), expand(value, env)));
    }
    return expanded;
  }

  private static String expand(@Nullable Object value, Map<String, String> env) {
    return Pattern.compile("\\$\\{(\\w+)}")
        .matcher(String.valueOf(value))
        .replaceAll(m -> Matcher.quoteReplacement(env.getOrDefault(m.group(1), "")));
  }
}
