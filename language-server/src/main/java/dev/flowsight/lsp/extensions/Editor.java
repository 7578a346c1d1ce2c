package dev.flowsight.lsp.extensions;

import dev.flowsight.lsp.documents.Documents;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.lsp.wire.Connection;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.jsonrpc.Endpoint;

/** The editor, as an extension sees it. Any thread may call it. */
public record Editor(
    Endpoint client, ClientAbilities abilities, Documents documents, Consumer<Path> recheck) {

  /** Whether the editor's plugin announced that it carries out this command itself. */
  boolean supports(String clientCommand) {
    return abilities.hasCommand(clientCommand);
  }

  /** The files as the editor has them now, unsaved edits included. */
  Snapshot snapshot() {
    return documents.snapshot(() -> false);
  }

  OpenFile analyse(String uri) {
    return snapshot().analyse(documents.path(uri));
  }

  /** Whether the editor could be asked; it answers in its own time. */
  boolean showDocument(ShowDocumentParams what) {
    if (abilities.showsDocuments()) {
      Connection.tell(client, "window/showDocument", what);
    }
    return abilities.showsDocuments();
  }

  void showMessage(MessageType type, String message) {
    client.notify("window/showMessage", new MessageParams(type, message));
  }

  /** Writes to the server's log in the editor. */
  void log(MessageType type, String message) {
    client.notify("window/logMessage", new MessageParams(type, message));
  }

  /** Checks the open documents again, as after a file that they read was written. */
  public void refresh() {
    documents.paths().forEach(recheck);
  }
}
