package dev.flowsight.intellij;

import com.intellij.openapi.application.ApplicationManager;
import com.intellij.openapi.project.Project;
import com.intellij.openapi.vfs.VirtualFile;
import com.redhat.devtools.lsp4ij.LSPIJUtils;
import com.redhat.devtools.lsp4ij.LanguageServerManager;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.jspecify.annotations.Nullable;

/** Asks the server for the address of a file's live graph and shows it. */
public final class ShowGraph extends WorkflowAction {
  @Override
  void perform(Project project, VirtualFile file) {
    var request =
        new ExecuteCommandParams(
            "flowsight.server.graphUrl", List.of(LSPIJUtils.toUriAsString(file)));
    LanguageServerManager.getInstance(project)
        .getLanguageServer("flowsight")
        .thenCompose(
            server ->
                server == null
                    ? CompletableFuture.completedFuture(null)
                    : server.getWorkspaceService().executeCommand(request))
        .whenComplete(
            (url, failure) ->
                ApplicationManager.getApplication().invokeLater(() -> show(project, url)));
  }

  private static void show(Project project, @Nullable Object answer) {
    if (project.isDisposed()) {
      return;
    }
    if (answer instanceof String url) {
      GraphWindow.show(project, url);
    } else {
      refuse(
          project, "There is no graph: this file is not a workflow, or the server is not running.");
    }
  }
}
