package dev.flowsight.runner.arcaflow.hosts.atp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** The two streams of a plugin that has started, wherever it runs. Closing removes the plugin. */
public interface PluginPipes extends AutoCloseable {
  InputStream fromPlugin();

  OutputStream toPlugin();

  /** The exit code, if the plugin ends within a moment. */
  Optional<Integer> exitCode();

  /** The last lines of its stderr. */
  String lastErrors();

  @Override
  void close();
}
