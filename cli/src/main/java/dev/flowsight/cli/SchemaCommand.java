package dev.flowsight.cli;

import dev.flowsight.cli.options.StoreOption;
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
import dev.flowsight.typecheck.schemas.SchemaFolders;
import dev.flowsight.typecheck.schemas.SchemaStore;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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

  /** Writes a schema that is given as YAML or JSON. */
  private static void store(Terminal terminal, Path file, String source, String schema) {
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
    SchemaFolders.onDisk(terminal.folder())
        .hiding(file, source)
        .ifPresent(
            other ->
                terminal.note(
                    "warning: "
                        + terminal.folder().relativize(other)
                        + " is used in its place here"));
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

    @Mixin private StoreOption destination = new StoreOption();

    Add(Terminal terminal) {
      this.terminal = terminal;
    }

    @Override
    public Integer call() {
      if (source.isBlank()) {
        throw new UsageError("SRC is empty");
      }
      String schema = schemaIn(terminal.read(file));
      Path target =
          destination
              .store(terminal)
              .map(store -> store.resolve(SchemaStore.fileName(source)))
              .orElseGet(() -> SchemaStore.target(Disk.FILES, terminal.folder(), source));
      store(terminal, target, source, schema);
      return Exit.FINE;
    }

    /** The schema among what a plugin printed, or else the whole text. */
    private String schemaIn(Content.Text content) {
      List<String> readings = new ArrayList<>();
      Dialects.all()
          .forEach(dialect -> dialect.schemaWithin(content.text()).ifPresent(readings::add));
      readings.add(content.text());
      for (String text : readings) {
        Document document = Yaml.parse(text);
        if (content.firstFault(document).isEmpty() && dialectOf(document.root()).isPresent()) {
          return text;
        }
      }
      String shown = file.equals("-") ? "stdin" : file;
      if (content.text().isBlank()) {
        throw new UsageError(shown + " is empty");
      }
      String likeliest = content.fault() == null ? readings.get(0) : content.text();
      SyntaxError error = content.firstFault(Yaml.parse(likeliest)).orElse(null);
      if (error != null) {
        int line = new Lines(likeliest).lineOf(error.span().start()) + 1;
        throw new UsageError(shown + ":" + line + ": " + error.message());
      }
      throw new UsageError(
          shown
              + " is neither an Arcaflow plugin's --schema output nor a StepFlow component's schemas");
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
      SchemaFolders folders = SchemaFolders.onDisk(terminal.folder());
      List<Path> files = folders.list();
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
      for (Path folder : folders.namedInVain()) {
        terminal.note(
            "warning: the settings name "
                + terminal.folder().relativize(folder)
                + ", which "
                + (Files.isDirectory(folder) ? "holds no stored schema" : "is not a folder"));
      }
      if (files.isEmpty()) {
        terminal.note("no schemas are stored; see \"flowsight schema --help\"");
      }
      return exit;
    }
  }
}
