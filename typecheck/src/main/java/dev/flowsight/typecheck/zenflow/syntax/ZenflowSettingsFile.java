package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import java.util.ArrayList;
import java.util.List;

/** zenflow's own settings, which name the MCP servers of a project. */
public record ZenflowSettingsFile(Node root) {
  /** From the project's folder. */
  public static final String PATH = ".zenflow/settings.json";

  public List<String> mcpServerNames() {
    List<String> names = new ArrayList<>();
    for (Entry server : root.entries("mcpServers")) {
      names.add(server.name());
    }
    return List.copyOf(names);
  }
}
