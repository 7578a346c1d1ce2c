package dev.flowsight.lsp.background;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.Endpoint;

/** Tells the user what the check of the workspace left out, each thing once. */
final class Notices {
  private final Endpoint client;
  private final Set<String> said = new HashSet<>();

  Notices(Endpoint client) {
    this.client = client;
  }

  void cutShort(Path folder, String why) {
    say(
        "window/showMessage",
        "Flowsight has checked only the upper part of "
            + folder
            + ", since it holds "
            + why
            + ". Open a smaller folder, list what is not yours in .gitignore, or run \"flowsight check\" there.");
  }

  /** For the log only: such a file or folder seldom holds a workflow. */
  void skipped(Path path, String why) {
    say("window/logMessage", "skipped " + path + ": " + why);
  }

  private void say(String method, String message) {
    if (said.add(message)) {
      client.notify(method, new MessageParams(MessageType.Warning, message));
    }
  }
}
