package dev.flowsight.lsp.extensions;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.parser.text.Span;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeLens;
import org.jspecify.annotations.Nullable;

/**
 * Adds commands, lenses and actions to the server. It is made while the editor waits for the server
 * to start, so only {@link #execute} may load heavy classes or do anything outside.
 */
public interface Extension {
  /** The ids that {@link #execute} takes. Each starts with {@code flowsight.server.}. */
  default List<String> commands() {
    return List.of();
  }

  /** Runs on a thread of its own and may block. The result is sent as JSON. */
  default @Nullable Object execute(String command, Arguments arguments) throws Exception {
    return null;
  }

  /** Asked for every open file; {@link OpenFile#isWorkflow} tells ours from other YAML. */
  default List<CodeLens> lenses(OpenFile file) {
    return List.of();
  }

  default List<CodeAction> actions(OpenFile file, Span selection) {
    return List.of();
  }

  /** A file has a new analysis. It holds up the next diagnostics, so it must return at once. */
  default void changed(OpenFile file) {}

  /** The server is about to exit. */
  default void close() {}
}
