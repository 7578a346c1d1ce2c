package dev.flowsight.typecheck.goflow.values;

import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.goflow.syntax.AgentFile;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The agent files that goflow discovers when it is started in one folder.
 *
 * @param files all that it loads, also those that lose their name to another
 */
public record AgentSearch(Map<String, AgentFile> agents, List<AgentFile> files) {
  /** The agents of one folder alone. */
  public static AgentSearch in(FileSource files, Path folder) {
    AgentSearch found = new AgentSearch(new LinkedHashMap<>(), new ArrayList<>());
    found.scan(files, folder, ".", false);
    return found;
  }

  /** {@code home} is the user's home folder, or null to leave its agents out. */
  public static AgentSearch from(
      FileSource files, Path workingFolder, @Nullable Path home, List<String> searchPaths) {
    AgentSearch found = new AgentSearch(new LinkedHashMap<>(), new ArrayList<>());
    // From the lowest priority to the highest, since a later agent replaces an earlier one.
    for (int i = searchPaths.size() - 1; i >= 0; i--) {
      found.scan(files, workingFolder, searchPaths.get(i), false);
    }
    if (home != null) {
      found.scan(files, home, ".copilot/agents", false);
    }
    found.scan(files, workingFolder, ".claude/agents", true);
    found.scan(files, workingFolder, ".github/agents", false);
    return found;
  }

  /** The files that do not load; any one of them stops every workflow. */
  public List<AgentFile> faulty() {
    List<AgentFile> faulty = new ArrayList<>();
    for (AgentFile agent : files) {
      if (agent.fault() != null) {
        faulty.add(agent);
      }
    }
    return faulty;
  }

  private void scan(FileSource files, Path base, String folder, boolean claude) {
    List<Path> children;
    try {
      children = folder.isEmpty() ? List.of() : files.list(base.resolve(folder).normalize());
    } catch (InvalidPathException e) {
      return;
    }
    for (Path file : children) {
      if (file.toString().endsWith(".md") && files.kind(file) != FileSource.Kind.FOLDER) {
        AgentFile agent = AgentFile.load(files, file);
        agents.put(agent.name(), claude ? agent.withTools(copilotTools(agent.tools())) : agent);
        this.files.add(agent);
      }
    }
  }

  private static List<String> copilotTools(List<String> claudeTools) {
    List<String> tools = new ArrayList<>();
    for (String tool : String.join(",", claudeTools).split(",", -1)) {
      if (!tool.isBlank()) {
        tools.add(
            switch (tool.strip()) {
              case "Read" -> "view";
              case "Grep" -> "grep";
              case "Glob" -> "glob";
              case "Bash" -> "bash";
              case "Write" -> "create_file";
              case "Edit" -> "replace_string_in_file";
              case "MultiEdit" -> "multi_replace_string_in_file";
              default -> tool.strip();
            });
      }
    }
    return tools;
  }
}
