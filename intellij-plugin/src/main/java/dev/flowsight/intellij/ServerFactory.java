package dev.flowsight.intellij;

import com.intellij.execution.configurations.GeneralCommandLine;
import com.intellij.ide.plugins.cl.PluginAwareClassLoader;
import com.intellij.openapi.project.Project;
import com.intellij.openapi.vfs.VirtualFile;
import com.redhat.devtools.lsp4ij.LanguageServerFactory;
import com.redhat.devtools.lsp4ij.server.OSProcessStreamConnectionProvider;
import com.redhat.devtools.lsp4ij.server.StreamConnectionProvider;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Starts the bundled language server for LSP4IJ. */
public final class ServerFactory implements LanguageServerFactory {
  /** The ids of the actions in plugin.xml, which the server may then offer as code lenses. */
  private static final List<String> ACTIONS =
      List.of(
          "flowsight.showGraph",
          "flowsight.run",
          "flowsight.runWithMocks",
          "flowsight.fetchSchemas");

  @Override
  public StreamConnectionProvider createConnectionProvider(Project project) {
    return new OSProcessStreamConnectionProvider(flowsight(List.of("lsp", "--stdio"))) {
      @Override
      public Object getInitializationOptions(@Nullable VirtualFile root) {
        return Map.of(
            "clientCommands", ACTIONS, CheckClosedFiles.OPTION, CheckClosedFiles.isOn(project));
      }
    };
  }

  static GeneralCommandLine flowsight(List<String> arguments) {
    var loader = (PluginAwareClassLoader) ServerFactory.class.getClassLoader();
    Path folder = loader.getPluginDescriptor().getPluginPath();
    // LSP4IJ decodes the server's output and encodes it again as UTF-8.
    return new GeneralCommandLine(ServerCommand.of(folder, arguments))
        .withCharset(StandardCharsets.UTF_8);
  }
}
