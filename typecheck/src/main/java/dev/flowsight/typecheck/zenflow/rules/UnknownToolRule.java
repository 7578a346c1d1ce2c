package dev.flowsight.typecheck.zenflow.rules;

import static dev.flowsight.typecheck.types.Field.optional;
import static dev.flowsight.typecheck.types.Field.required;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The tools that a workflow can name: the built-in ones, and those of its MCP servers. */
public final class UnknownToolRule {
  private record Builtin(String help, Type.Struct input) {}

  private static final Map<String, Builtin> BUILTINS = new LinkedHashMap<>();

  /** Given to agents whatever {@code tools} says, or only by a flag. */
  private static final Set<String> IMPLICIT =
      Set.of(
          "submit_result",
          "send_message",
          "shared_memory_read",
          "shared_memory_write",
          "read_skill");

  private static final Derivation<List<String>> SERVERS =
      (file, text) ->
          Yaml.parse(text).root().entries("mcpServers").stream().map(Entry::name).toList();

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

  private UnknownToolRule() {}

  private static void add(String name, String help, Field... input) {
    BUILTINS.put(name, new Builtin(help, Type.struct("the input of " + name, input)));
  }

  public static Type inputOf(String tool) {
    Builtin builtin = BUILTINS.get(tool);
    return builtin == null ? Type.UNKNOWN : builtin.input();
  }

  /** {@code effect} says what an unknown name leads to. */
  public static void check(Lowering lower, Scalar scalar, String effect) {
    String name = scalar.text();
    Span span = scalar.textSpan();
    if (lower.cursor().isOn(span)) {
      lower.cursor().offer(span, () -> candidates(lower));
    }
    Builtin builtin = BUILTINS.get(name);
    if (builtin != null) {
      lower.cursor().describe(span, "tool " + name, builtin.input(), builtin.help());
      return;
    }
    if (IMPLICIT.contains(name) || scalar.isNull() || scalar.broken()) {
      return;
    }
    List<String> servers = servers(lower);
    int cut = name.indexOf("__");
    // A server's own tools are known only once it runs, and its settings may lie elsewhere.
    if (servers.contains(name)
        || (cut > 0 && (servers.isEmpty() || servers.contains(name.substring(0, cut))))) {
      if (cut > 0) {
        lower.add(
            Unchecked.unknowable(
                "tool", name, "only its running MCP server knows its tools", span));
      }
      return;
    }
    if (name.equals("*")) {
      lower.add(
          Finding.warning(Code.UNKNOWN_TOOL, span, "\"*\" is no wildcard: it matches no tool")
              .withHelp("list the tools by name; an agent without \"tools\" has them all"));
      return;
    }
    List<String> known = new ArrayList<>(BUILTINS.keySet());
    known.addAll(servers);
    lower.add(
        Finding.warning(
                Code.UNKNOWN_TOOL, span, "no tool is named " + Spelling.quote(name) + effect)
            .suggesting(name, known));
  }

  private static List<String> servers(Lowering lower) {
    for (Path folder = lower.folder(); folder != null; folder = folder.getParent()) {
      Optional<List<String>> names =
          lower.files().upward().derive(folder.resolve(".zenflow/settings.json"), SERVERS);
      if (names.isPresent()) {
        return names.get();
      }
    }
    return List.of();
  }

  private static List<Candidate> candidates(Lowering lower) {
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
