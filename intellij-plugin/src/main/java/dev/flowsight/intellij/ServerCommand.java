package dev.flowsight.intellij;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line of the bundled flowsight. It uses no IDE class, so tests can run it. */
final class ServerCommand {
  private ServerCommand() {}

  /** Runs on the IDE's own Java, so that users need no other. */
  static List<String> of(Path pluginFolder, List<String> arguments) {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+UseSerialGC",
            "-Xlog:disable",
            "-Xlog:all=warning:stderr",
            "-Dfile.encoding=UTF-8"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-Xss8m"));
    if (arguments.get(0).equals("lsp")) {
      // A small young generation nearly halves the memory that the server holds.
      command.addAll(List.of("-Xms64m", "-Xmn24m"));
    }
    // Outside lib/, because a second LSP4J on the plugin's class path would clash with LSP4IJ's.
    command.addAll(List.of("-jar", pluginFolder.resolve("server/flowsight.jar").toString()));
    command.addAll(arguments);
    return command;
  }
}
