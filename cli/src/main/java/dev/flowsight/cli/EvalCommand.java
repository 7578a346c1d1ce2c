package dev.flowsight.cli;

import dev.flowsight.cli.report.CheckedFile;
import dev.flowsight.cli.report.TextReport;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.parser.arcaflow.Expressions;
import dev.flowsight.parser.arcaflow.ParsedExpression;
import dev.flowsight.parser.arcaflow.Precedence;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.arcaflow.values.EvaluationException;
import dev.flowsight.typecheck.arcaflow.values.Evaluator;
import dev.flowsight.typecheck.arcaflow.values.Host;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Evaluates one Arcaflow expression, with the evaluator that runs use. */
@Command(
    name = "eval",
    description = "Print the value of an Arcaflow expression as JSON.",
    footer = "%nExample: flowsight eval --data run.yaml -- '$.input.count + 1'")
final class EvalCommand implements Callable<Integer>, Host {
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
    var evaluator = new Evaluator(data == null ? Map.of() : read(data), this);
    ParsedExpression parsed =
        Expressions.parse(expression, asDocumented ? Precedence.DOCUMENTED : Precedence.ENGINE);
    try {
      terminal.out().println(Json.compact(evaluator.evaluate(parsed)));
      return Exit.FINE;
    } catch (EvaluationException failure) {
      Code code = parsed.error().isPresent() ? Code.EXPRESSION_SYNTAX : Code.FAILING_EXPRESSION;
      Finding finding = Finding.error(code, failure.span(), String.valueOf(failure.getMessage()));
      if (data == null && finding.message().startsWith("no value is named")) {
        finding = finding.withHelp("give the value of $ with --data FILE");
      }
      TextReport.write(
          new CheckedFile("expression", null, expression, List.of(finding)),
          terminal.err(),
          terminal.colour());
      return Exit.FAILED;
    }
  }

  @Override
  public String readFile(String path) throws IOException {
    try {
      return Host.readText(terminal.folder().resolve(path));
    } catch (InvalidPathException e) {
      throw new IOException("it is not a valid path", e);
    }
  }

  @Override
  public Optional<String> environment(String name) {
    return Optional.ofNullable(System.getenv(name));
  }

  private Object read(String file) {
    Content.Text content = terminal.read(file);
    Document document = Yaml.parse(content.text());
    SyntaxError fault = document.errors().isEmpty() ? content.fault() : document.errors().get(0);
    if (fault != null) {
      var lines = new Lines(content.text());
      int start = fault.span().start();
      throw new UsageError(
          file
              + ":"
              + (lines.lineOf(start) + 1)
              + ":"
              + (lines.columnOf(start) + 1)
              + ": "
              + fault.message());
    }
    return Objects.requireNonNullElse(PlainValues.of(document.root()), Map.of());
  }
}
