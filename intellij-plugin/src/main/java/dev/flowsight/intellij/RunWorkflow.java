package dev.flowsight.intellij;

import com.intellij.execution.ExecutionException;
import com.intellij.execution.RunContentExecutor;
import com.intellij.execution.process.KillableColoredProcessHandler;
import com.intellij.execution.process.ProcessHandler;
import com.intellij.openapi.fileEditor.FileDocumentManager;
import com.intellij.openapi.project.Project;
import com.intellij.openapi.vfs.VirtualFile;
import java.io.File;
import java.nio.file.Path;
import java.util.List;

/** Runs the workflow in the Run tool window, as a process of its own that outlives the server. */
public class RunWorkflow extends WorkflowAction {
  List<String> arguments(Path workflow) {
    return List.of("run", workflow.toString());
  }

  @Override
  final void perform(Project project, VirtualFile file) {
    if (!Trust.isGiven(Project.class, project)) {
      refuse(project, "Flowsight runs workflows only in a trusted project.");
      return;
    }
    FileDocumentManager.getInstance().saveAllDocuments();
    var workflow = new File(file.getPath());
    String base = project.getBasePath();
    File folder = base == null ? workflow.getParentFile() : new File(base);
    try {
      ProcessHandler process =
          new KillableColoredProcessHandler(
              ServerFactory.flowsight(arguments(workflow.toPath())).withWorkDirectory(folder));
      new RunContentExecutor(project, process)
          .withTitle(workflow.getName())
          .withStop(process::destroyProcess, () -> !process.isProcessTerminated())
          .run();
    } catch (ExecutionException e) {
      refuse(project, "Cannot start flowsight: " + e.getMessage());
    }
  }
}
