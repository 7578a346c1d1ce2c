package dev.flowsight.intellij;

import com.intellij.ide.BrowserUtil;
import com.intellij.openapi.project.DumbAware;
import com.intellij.openapi.project.Project;
import com.intellij.openapi.wm.ToolWindow;
import com.intellij.openapi.wm.ToolWindowFactory;
import com.intellij.openapi.wm.ToolWindowManager;
import com.intellij.ui.content.ContentManager;
import javax.swing.JLabel;
import javax.swing.SwingConstants;

/** The tool window that holds the graph. */
public final class GraphWindow implements ToolWindowFactory, DumbAware {
  @Override
  public void createToolWindowContent(Project project, ToolWindow window) {
    var hint =
        new JLabel(
            "Open a workflow and choose Tools | Flowsight | Show Graph.", SwingConstants.CENTER);
    ContentManager contents = window.getContentManager();
    contents.addContent(contents.getFactory().createContent(hint, "", false));
  }

  /** Falls back to the system's browser in an IDE without an embedded one. */
  static void show(Project project, String url) {
    ToolWindow window = ToolWindowManager.getInstance(project).getToolWindow("Flowsight");
    if (window != null && embed(window, url)) {
      window.show(() -> {});
    } else {
      BrowserUtil.browse(url);
    }
  }

  private static boolean embed(ToolWindow window, String url) {
    try {
      return EmbeddedBrowser.open(window.getContentManager(), url);
    } catch (LinkageError absent) {
      return false;
    }
  }
}
