package dev.flowsight.runner.arcaflow.commands;

import dev.flowsight.runner.Outcome;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.arcaflow.hosts.PluginLauncher;
import dev.flowsight.runner.arcaflow.hosts.PluginSchemaLoader;
import dev.flowsight.runner.arcaflow.plan.ArcaflowFile;
import dev.flowsight.runner.arcaflow.plan.ArcaflowOptions;
import dev.flowsight.runner.arcaflow.plan.EngineConfigFile;
import dev.flowsight.runner.arcaflow.plan.Plan;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lists the objects that a {@code ref} can borrow from the steps, for {@code -get-namespaces}. */
public final class NamespaceTable {
  private static final int GAP = 3;

  private NamespaceTable() {}

  public static Outcome run(Run run) {
    ArcaflowOptions flags = ArcaflowOptions.of(run.options());
    var plugins = new PluginLauncher(run, EngineConfigFile.read(run), flags.helloTimeout());
    ArcaflowFile source = ArcaflowFile.load(run, flags);
    Map<String, List<String>> objects = new TreeMap<>();
    for (Plan.Planned step :
        Plan.of(source, new PluginSchemaLoader(run, plugins, source).load(), false).steps()) {
      if (step instanceof Plan.Plugin plugin && !plugin.known()) {
        run.scope()
            .warn(
                "no schema is stored for " + plugin.src() + ", so its own objects are not listed");
      }
      step.type()
          .namespaces()
          .forEach((name, held) -> objects.put(name, held.keySet().stream().sorted().toList()));
    }
    objects.values().removeIf(List::isEmpty);
    return Outcome.completed(objects, text(objects));
  }

  /** The engine's columns, with the blanks that its table writer leaves. */
  private static String text(Map<String, List<String>> objects) {
    int longest =
        objects.values().stream().flatMap(List::stream).mapToInt(String::length).max().orElse(0);
    String cell = "%-" + (Math.max("OBJECT".length(), longest + 1) + GAP) + "s";
    var text = new StringBuilder(cell.formatted("OBJECT")).append("NAMESPACE   \n");
    objects.forEach(
        (name, ids) ->
            ids.forEach(
                id -> text.append(cell.formatted(id)).append(' ').append(name).append('\n')));
    return text.toString();
  }
}
