package dev.flowsight.runner.stepflow.hosts;

import dev.flowsight.runner.processes.Children;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How a plugin's process starts. {@code env} is its whole environment. */
public record WorkerLaunch(
    String plugin, List<String> command, Map<String, String> env, Path folder, Children children) {
  public WorkerLaunch with(Map<String, String> more) {
    Map<String, String> all = new LinkedHashMap<>(env);
    all.putAll(more);
    return new WorkerLaunch(plugin, command, all, folder, children);
  }
}
