package dev.flowsight.typecheck.zenflow.context;

import static dev.flowsight.typecheck.types.Field.optional;
import static dev.flowsight.typecheck.types.Field.required;

import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowSettingsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The tools that a workflow can name: the built-in ones, and those of its MCP servers. */
public final class KnownTools {
  /** A tool that zenflow itself has. */
  public record Builtin(String help, Type.Struct input) {}

  private static final Map<String, Builtin> BUILTINS = new LinkedHashMap<>();

  private static final Derivation<List<String>> SERVERS =
      (file, text) -> new ZenflowSettingsFile(Yaml.parse(text).root()).mcpServerNames();

  static {
    Type text = Type.text();
    Field path = required("path", text, "A path inside the working folder.");
    add(
        "bash",
        "Runs a shell command.",
        required("command", text, "The command, for sh -c."),
        optional("timeout_seconds", Type.integer(), "At most 300.").withDefault("30"),
        optional("working_directory", text, "zenflow's command ignores it."));
    add("read", "Reads a file.", path);
    add("write", "Writes a file.", path, required("content", text, "The file's new text."));
    add("glob", "Lists files.", required("pattern", text, "A relative pattern, without **."));
    add(
        "grep",
        "Searches files for text.",
        required("pattern", text, "The text to find."),
        path,
        optional("regex", Type.BOOL, "Whether the pattern is a regular expression."));
  }

  private KnownTools() {}

  private static void add(String name, String help, Field... input) {
    BUILTINS.put(name, new Builtin(help, Type.struct("the input of " + name, input)));
  }

  public static @Nullable Builtin builtin(String name) {
    return BUILTINS.get(name);
  }

  public static List<String> builtinNames() {
    return List.copyOf(BUILTINS.keySet());
  }

  public static Type inputOf(String tool) {
    Builtin builtin = BUILTINS.get(tool);
    return builtin == null ? Type.UNKNOWN : builtin.input();
  }

  /** The MCP servers of the nearest settings file. */
  public static List<String> servers(Lowering lower) {
    for (Path folder = lower.folder(); folder != null; folder = folder.getParent()) {
      Optional<List<String>> names =
          lower.files().upward().derive(folder.resolve(ZenflowSettingsFile.PATH), SERVERS);
      if (names.isPresent()) {
        return names.get();
      }
    }
    return List.of();
  }

  public static List<Candidate> candidates(Lowering lower) {
    List<Candidate> all = new ArrayList<>();
    BUILTINS.forEach(
        (name, tool) ->
            all.add(Candidate.of(Candidate.Kind.VALUE, name, Type.text(), tool.help())));
    for (String server : servers(lower)) {
      all.add(Candidate.of(Candidate.Kind.VALUE, server, Type.text(), "An MCP server's tools."));
    }
    return all;
  }
}
