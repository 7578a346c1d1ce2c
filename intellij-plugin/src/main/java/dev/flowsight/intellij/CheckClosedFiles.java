package dev.flowsight.intellij;

import com.intellij.ide.util.PropertiesComponent;
import com.intellij.openapi.actionSystem.ActionUpdateThread;
import com.intellij.openapi.actionSystem.AnActionEvent;
import com.intellij.openapi.actionSystem.ToggleAction;
import com.intellij.openapi.project.DumbAware;
import com.intellij.openapi.project.Project;
import com.redhat.devtools.lsp4ij.LanguageServerManager;
import java.util.Map;
import org.eclipse.lsp4j.DidChangeConfigurationParams;

/** The project's setting for whether the server checks closed files too. */
public final class CheckClosedFiles extends ToggleAction implements DumbAware {
  /** The server's name for the setting. */
  static final String OPTION = "checkWorkspace";

  private static final String STORED = "flowsight." + OPTION;

  static boolean isOn(Project project) {
    return PropertiesComponent.getInstance(project).getBoolean(STORED, true);
  }

  @Override
  public boolean isSelected(AnActionEvent event) {
    Project project = event.getProject();
    return project != null && isOn(project);
  }

  @Override
  @SuppressWarnings(
      "FutureReturnValueIgnored") // A server that starts later reads the stored value.
  public void setSelected(AnActionEvent event, boolean on) {
    Project project = event.getProject();
    if (project == null) {
      return;
    }
    PropertiesComponent.getInstance(project).setValue(STORED, on, true);
    var change = new DidChangeConfigurationParams(Map.of("flowsight", Map.of(OPTION, on)));
    LanguageServerManager.getInstance(project)
        .getLanguageServer("flowsight")
        .thenAccept(
            server -> {
              if (server != null) {
                server.getWorkspaceService().didChangeConfiguration(change);
              }
            });
  }

  @Override
  public ActionUpdateThread getActionUpdateThread() {
    return ActionUpdateThread.BGT;
  }
}
