package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.arcaflow.hosts.atp.PluginPipes;
import dev.flowsight.runner.processes.Child;
import dev.flowsight.runner.scheduler.RunScope;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** A plugin that is a child process, or that one is attached to. */
record ChildPipes(Child child) implements PluginPipes {
  static PluginPipes start(RunScope scope, ProcessBuilder builder) throws IOException {
    return new ChildPipes(scope.spawn(builder).keepErrors().endTogether());
  }

  @Override
  public InputStream fromPlugin() {
    return child.stdout();
  }

  @Override
  public OutputStream toPlugin() {
    return child.stdin();
  }

  @Override
  public Optional<Integer> exitCode() {
    return child.exitCode();
  }

  @Override
  public String lastErrors() {
    return child.lastErrors();
  }

  @Override
  public void close() {
    child.close();
  }
}
