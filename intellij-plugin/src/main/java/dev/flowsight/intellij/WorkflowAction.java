package dev.flowsight.intellij;

import com.intellij.openapi.actionSystem.AnAction;
import com.intellij.openapi.actionSystem.AnActionEvent;
import com.intellij.openapi.actionSystem.CommonDataKeys;
import com.intellij.openapi.project.DumbAware;
import com.intellij.openapi.project.Project;
import com.intellij.openapi.ui.Messages;
import com.intellij.openapi.vfs.VirtualFile;

/** An action on the current file, started from a code lens or from the Tools menu. */
abstract class WorkflowAction extends AnAction implements DumbAware {
  abstract void perform(Project project, VirtualFile file);

  @Override
  public final void actionPerformed(AnActionEvent event) {
    Project project = event.getProject();
    VirtualFile file = event.getData(CommonDataKeys.VIRTUAL_FILE);
    if (project == null) {
      return;
    }
    if (file == null) {
      refuse(project, "Open a workflow first.");
    } else {
      perform(project, file);
    }
  }

  static void refuse(Project project, String reason) {
    Messages.showErrorDialog(project, reason, "Flowsight");
  }
}
