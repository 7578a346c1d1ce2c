package dev.flowsight.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import dev.flowsight.lsp.background.WorkspaceCheck;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.lsp.wire.Connection;
import dev.flowsight.lsp.wire.Params;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.jsonrpc.Endpoint;

/** The editor's own settings for the server, in each of the ways that editors deliver them. */
final class ClientSettings {
  private static final String SECTION = "flowsight";
  private static final String CHECK_WORKSPACE = "checkWorkspace";

  private final Endpoint client;
  private final ClientAbilities abilities;
  private final WorkspaceCheck workspace;
  private boolean checksWorkspace = true;
  private boolean started;

  ClientSettings(Endpoint client, ClientAbilities abilities, WorkspaceCheck workspace) {
    this.client = client;
    this.abilities = abilities;
    this.workspace = workspace;
    take(Params.at(abilities.initialize(), "initializationOptions"));
  }

  /** The editor is ready for messages. */
  synchronized void start() {
    started = true;
    workspace.enable(checksWorkspace);
    ask();
  }

  /** Some editors send their settings, and others only say that they have changed. */
  void changed(JsonElement settings) {
    if (!take(settings)) {
      ask();
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private void ask() {
    if (abilities.answersSettings()) {
      client
          .request(Connection.SETTINGS, Map.of("items", List.of(Map.of("section", SECTION))))
          .thenAccept(sections -> Params.list(sections).forEach(this::take));
    }
  }

  /** Returns whether the settings held a value, with or without the section around it. */
  private synchronized boolean take(JsonElement settings) {
    JsonElement section = Params.at(settings, SECTION);
    if (!(Params.at(section.isJsonObject() ? section : settings, CHECK_WORKSPACE)
            instanceof JsonPrimitive value)
        || !value.isBoolean()) {
      return false;
    }
    checksWorkspace = value.getAsBoolean();
    workspace.enable(started && checksWorkspace);
    return true;
  }
}
