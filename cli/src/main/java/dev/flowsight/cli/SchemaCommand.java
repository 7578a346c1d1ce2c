package dev.flowsight.cli;

import dev.flowsight.cli.run.FetchCommand;
import dev.flowsight.cli.terminal.Exit;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.cli.terminal.UsageError;
import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.runner.store.AtomicWrite;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Stores and lists plugin and component schemas. */
@Command(
    name = "schema",
    description = "Store plugin and component schemas, so that their fields are checked.")
final class SchemaCommand {
  private SchemaCommand() {}

  static CommandLine create(Terminal terminal) {
    CommandLine command = new CommandLine(new SchemaCommand());
    command.addSubcommand(new Add(terminal));
    command.addSubcommand(new FetchCommand(terminal));
    command.addSubcommand(new Listing(terminal));
    return command;
  }

  /** Writes a schema, given as YAML or JSON, into the nearest store and returns its file. */
  private static Path store(Terminal terminal, String source, String schema) {
    Path file = SchemaStore.target(Disk.FILES, terminal.folder(), source);
    String text = SchemaStore.render(source, schema);
    if (SchemaStore.parse(text).isEmpty()) {
      throw new UsageError("the schema of " + source + " is not valid YAML or JSON");
    }
    try {
      AtomicWrite.to(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UsageError("cannot write " + file + ": " + e.getMessage());
    }
    terminal.note("stored the schema of " + source + " in " + terminal.folder().relativize(file));
    return file;
  }

  private static Optional<Dialect> dialectOf(Node schema) {
    return Dialects.all().stream().filter(dialect -> dialect.isSchema(schema)).findFirst();
  }

  @Command(name = "add", description = "Store a schema from a file.")
  private static final class Add implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(
        index = "0",
        paramLabel = "SRC",
        description = "The plugin's src, or the component's path, as workflows write it.")
    private String source = "";

    @Parameters(
        index = "1",
        paramLabel = "FILE",
        description = "The plugin's --schema output or the component's schemas; - for stdin.")
    private String file = "";

    Add(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public Integer call() {
      if (source.isBlank()) {
        throw new UsageError("SRC is empty");
      }
      Content.Text content = terminal.read(file);
      Document document = Yaml.parse(content.text());
      SyntaxError error = content.firstFault(document).orElse(null);
      if (error != null) {
        throw new UsageError(
            file
                + ":"
                + (new Lines(content.text()).lineOf(error.span().start()) + 1)
                + ": "
                + error.message());
      }
      if (dialectOf(document.root()).isEmpty()) {
        throw new UsageError(
            file
                + " is neither an Arcaflow plugin's --schema output nor a StepFlow component's schemas");
      }
      store(terminal, source, content.text());
      return Exit.FINE;
    }
  }

  @Command(name = "list", description = "List the stored schemas that apply in the current folder.")
  private static final class Listing implements Callable<Integer> {
    private final Terminal terminal;

    Listing(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public Integer call() {
      List<Path> files = SchemaStore.list(Disk.FILES, terminal.folder());
      int exit = Exit.FINE;
      for (Path file : files) {
        Path shown = terminal.folder().relativize(file);
        Optional<SchemaStore.Stored> stored =
            Disk.FILES.read(file) instanceof Content.Text content
                ? SchemaStore.parse(content.text())
                : Optional.empty();
        if (stored.isPresent()) {
          String dialect = dialectOf(stored.get().schema()).map(Dialect::name).orElse("unknown");
          terminal
              .out()
              .println(Terminal.printable(stored.get().source() + "\t" + dialect + "\t" + shown));
        } else {
          terminal.note(
              "flowsight: " + shown + " is damaged or from a newer release; add it again");
          exit = Exit.FAILED;
        }
      }
      if (files.isEmpty()) {
        terminal.note("no schemas are stored; see \"flowsight schema --help\"");
      }
      return exit;
    }
  }
}
