package dev.flowsight.cli;

import dev.flowsight.cli.report.CheckedFile;
import dev.flowsight.cli.report.TextReport;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.DialectRuntime;
import dev.flowsight.runner.ExpressionEvaluator;
import dev.flowsight.runner.Runtimes;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the value of one expression. */
@Command(
    name = "eval",
    description = "Print the value of an Arcaflow expression as JSON.",
    footer = "%nExample: flowsight eval --data run.yaml -- '$.input.count + 1'")
final class EvalCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Option(
      names = "--data",
      paramLabel = "FILE",
      description = "JSON or YAML that holds the value of $, or - for stdin.")
  private @Nullable String data;

  @Option(names = "--as-documented", description = "Rank - and ! as the published docs do.")
  private boolean asDocumented;

  @Parameters(
      paramLabel = "EXPR",
      description = "The expression. Put -- before one that starts with a minus.")
  private String expression = "";

  EvalCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ExpressionEvaluator.Result result =
        Runtimes.first(DialectRuntime::evaluator)
            .evaluate(
                expression, data == null ? Map.of() : read(data), asDocumented, terminal.folder());
    if (result instanceof ExpressionEvaluator.Evaluated evaluated) {
      terminal.out().println(Json.compact(evaluated.value()));
      return Exit.FINE;
    }
    var failed = (ExpressionEvaluator.Failed) result;
    Finding finding =
        data == null && failed.lacksData()
            ? failed.finding().withHelp("give the value of $ with --data FILE")
            : failed.finding();
    TextReport.write(
        new CheckedFile("expression", null, expression, List.of(finding)),
        terminal.err(),
        terminal.colour());
    return Exit.FAILED;
  }

  private Object read(String file) {
    Content.Text content = terminal.read(file);
    Document document = Yaml.parse(content.text());
    SyntaxError fault = YamlReader.STANDARD.firstFault(content, document).orElse(null);
    if (fault != null) {
      var place = new Location(Path.of(file), content.text(), fault.span());
      throw new UsageError(
          file + ":" + place.line() + ":" + place.column() + ": " + fault.message());
    }
    return Objects.requireNonNullElse(PlainValues.of(document.root()), Map.of());
  }
}
