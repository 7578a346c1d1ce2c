package dev.flowsight.cli.graph;

import dev.flowsight.cli.lint.LanguageOptions;
import dev.flowsight.cli.lint.Target;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.diagram.export.DotExport;
import dev.flowsight.diagram.export.JsonExport;
import dev.flowsight.diagram.export.MermaidExport;
import dev.flowsight.diagram.export.SvgExport;
import dev.flowsight.diagram.export.TextExport;
import dev.flowsight.diagram.graph.Graph;
import dev.flowsight.diagram.graph.GraphBuilder;
import dev.flowsight.diagram.graph.Problem;
import dev.flowsight.diagram.graph.View;
import dev.flowsight.diagram.layout.Layout;
import dev.flowsight.diagram.viewer.Page;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.values.Json;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints a workflow's graph. A workflow with errors is drawn too, so they do not fail it. */
@Command(name = "graph", aliases = "plan", description = "Print a workflow's graph.")
public final class GraphCommand implements Callable<Integer> {
  private enum Format {
    TEXT,
    MERMAID,
    DOT,
    SVG,
    JSON,
    HTML
  }

  private enum Groups {
    AUTO,
    OPEN,
    FOLDED
  }

  private final Terminal terminal;

  @Parameters(paramLabel = "FILE", description = "The workflow, or - for stdin.")
  private String file = "";

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (the default), mermaid, dot, svg, json or html.")
  private Format format = Format.TEXT;

  @Option(names = "--stages", description = "Split Arcaflow steps into their stages.")
  private boolean stages;

  @Option(names = "--sideways", description = "Draw from left to right.")
  private boolean sideways;

  @Option(
      names = "--groups",
      paramLabel = "HOW",
      description = "In pictures: open, folded, or auto (the default: large groups are folded).")
  private Groups groups = Groups.AUTO;

  @Option(names = "--dark", description = "Use dark colours in svg.")
  private boolean dark;

  @Mixin private final LanguageOptions language = new LanguageOptions();

  public GraphCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    Graph graph =
        GraphBuilder.of(
            language.workflow(terminal, file),
            Path.of(file.equals("-") ? Target.STDIN_NAME : file),
            Disk.FILES);
    Map<String, Boolean> folded = new HashMap<>();
    if (groups != Groups.AUTO) {
      graph.groups().forEach(id -> folded.put(id, groups == Groups.FOLDED));
    }
    terminal.out().print(export(graph, new View(stages, sideways, folded)));
    long errors = graph.about().problems().stream().filter(Problem::isError).count();
    if (errors > 0) {
      terminal.note(
          "note: the workflow has "
              + (errors == 1 ? "1 error" : errors + " errors")
              + "; see \"flowsight check "
              + file
              + "\"");
    }
    return Exit.FINE;
  }

  private String export(Graph graph, View view) {
    return switch (format) {
      case TEXT -> TextExport.of(graph.listed(view));
      case JSON -> Json.pretty(JsonExport.of(graph.listed(view))) + "\n";
      case MERMAID -> MermaidExport.of(graph.shown(view), sideways);
      case DOT -> DotExport.of(graph.shown(view), sideways);
      case SVG -> SvgExport.of(Layout.of(graph.shown(view), sideways), dark);
      case HTML -> Page.offline(graph, view);
    };
  }
}
