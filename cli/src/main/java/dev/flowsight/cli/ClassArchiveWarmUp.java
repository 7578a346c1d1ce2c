package dev.flowsight.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.cli.terminal.Terminal;
import dev.flowsight.lsp.Server;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.values.Json;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The run from which the launcher learns the classes for its class-data archive: {@code check} on
 * the example of every finding, a mock run, then a short editing session. It writes only into the
 * given folder.
 */
final class ClassArchiveWarmUp {
  private static final PrintStream NOWHERE =
      new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
  private static final List<String> REQUESTS =
      List.of(
          "completion",
          "hover",
          "definition",
          "documentHighlight",
          "documentSymbol",
          "semanticTokens/full",
          "codeLens",
          "codeAction",
          "inlayHint",
          "foldingRange",
          "documentLink");

  private ClassArchiveWarmUp() {}

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    // A user's first command waits for this run, so it must end whatever happens.
    new Timer(true).schedule(new GiveUp(), 60_000);
    Terminal.system();
    run(Path.of(args[0]).toAbsolutePath().normalize());
    loadEveryCheck(Path.of(System.getProperty("java.class.path")));
    System.exit(0);
  }

  /**
   * One class that the archive lacks makes Java open the jar, which costs more than checking a
   * file, and no example meets every rule.
   */
  private static void loadEveryCheck(Path jar) throws IOException, ClassNotFoundException {
    try (ZipFile entries = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(entries.entries())) {
        String name = entry.getName().replace('/', '.');
        if (name.matches("dev\\.flowsight\\.(parser|typecheck)\\.[^-]*\\.class")) {
          Class.forName(
              name.substring(0, name.length() - ".class".length()),
              false,
              ClassArchiveWarmUp.class.getClassLoader());
        }
      }
    }
  }

  /** Returns how many requests the server answered without an error. */
  static int run(Path folder) throws IOException {
    // Ends the search for a project's root, and its settings, at this folder.
    Files.createDirectories(folder.resolve(".git"));
    Files.writeString(folder.resolve(".flowsight.yaml"), "");
    for (Dialect dialect : Dialects.all()) {
      Files.writeString(folder.resolve(dialect.name() + ".yaml"), dialect.skeleton());
    }
    for (String code : CheckPages.codes()) {
      writeExample(folder.resolve(code), CheckPages.page(code).orElse(""));
    }
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), NOWHERE, NOWHERE, folder, false);
    Main.run(new String[] {"check", "."}, terminal);
    for (String format : List.of("json", "sarif", "github")) {
      Main.run(
          new String[] {"check", "--format", format, "--fail-on", "warning", "unknown-step"},
          terminal);
    }
    Main.run(new String[] {"run", "arcaflow.yaml", "--mock", "--input", "name=Ada"}, terminal);
    return edit(folder);
  }

  /** The page's first code block, in which a line {@code #- NAME} starts another file. */
  private static void writeExample(Path folder, String page) throws IOException {
    String[] blocks = page.split("(?m)^```.*\n", 3);
    String[] files =
        blocks.length < 3 ? new String[0] : ("workflow.yaml\n" + blocks[1]).split("(?m)^#- ", -1);
    for (String file : files) {
      String[] parts = file.split("\n", 2);
      Path path = folder.resolve(parts[0].strip()).normalize();
      if (path.startsWith(folder)) {
        Files.createDirectories(path.resolveSibling(""));
        Files.writeString(path, parts[1]);
      }
    }
  }

  private static int edit(Path folder) throws IOException {
    Pipe toServer = Pipe.open();
    Pipe fromServer = Pipe.open();
    PrintStream answers =
        new PrintStream(Channels.newOutputStream(fromServer.sink()), false, UTF_8);
    InputStream questions = Channels.newInputStream(toServer.source());
    Thread server = new Thread(() -> Server.serve(questions, answers));
    server.setDaemon(true);
    server.start();
    Session session =
        new Session(
            Channels.newOutputStream(toServer.sink()),
            Channels.newInputStream(fromServer.source()));
    session.ask("initialize", Map.of("capabilities", Map.of()));
    session.send(Map.of("method", "initialized", "params", Map.of()));
    for (Dialect dialect : Dialects.all()) {
      String uri = folder.resolve(dialect.name() + ".yaml").toUri().toString();
      String text = dialect.skeleton();
      Map<String, ?> place =
          Map.of(
              "line",
              text.lines().count() - 1,
              "character",
              text.stripTrailing().length() - text.stripTrailing().lastIndexOf('\n') - 6);
      Map<String, ?> range = Map.of("start", place, "end", place);
      Map<String, ?> document =
          Map.of("uri", uri, "languageId", "yaml", "version", 1, "text", text);
      session.send(
          Map.of("method", "textDocument/didOpen", "params", Map.of("textDocument", document)));
      List<?> changes = List.of(Map.of("range", range, "text", "x"));
      session.send(
          Map.of(
              "method",
              "textDocument/didChange",
              "params",
              Map.of("textDocument", Map.of("uri", uri, "version", 2), "contentChanges", changes)));
      for (String request : REQUESTS) {
        session.ask(
            "textDocument/" + request,
            Map.of(
                "textDocument",
                Map.of("uri", uri),
                "position",
                place,
                "range",
                range,
                "context",
                Map.of("diagnostics", List.of())));
      }
    }
    session.ask("shutdown", Map.of());
    session.send(Map.of("method", "exit"));
    return session.answered;
  }

  /** The least that an editor does: it sends a request and reads until the answer. */
  private static final class Session {
    private final OutputStream out;
    private final InputStream in;
    private int answered;

    Session(OutputStream out, InputStream in) {
      this.out = out;
      this.in = new BufferedInputStream(in);
    }

    void send(Map<String, ?> message) throws IOException {
      byte[] body = ("{\"jsonrpc\":\"2.0\"," + Json.compact(message).substring(1)).getBytes(UTF_8);
      out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
      out.write(body);
    }

    void ask(String method, Map<String, ?> params) throws IOException {
      send(Map.of("id", 1, "method", method, "params", params));
      JsonObject message;
      do {
        message = read();
      } while (message.has("method"));
      answered += message.has("error") ? 0 : 1;
    }

    private JsonObject read() throws IOException {
      StringBuilder header = new StringBuilder();
      while (header.indexOf("\r\n\r\n") < 0) {
        int next = in.read();
        if (next < 0) {
          throw new IOException("the server has gone");
        }
        header.append((char) next);
      }
      int length = Integer.parseInt(header.toString().replaceAll("(?s).*Length: (\\d+).*", "$1"));
      return JsonParser.parseString(new String(in.readNBytes(length), UTF_8)).getAsJsonObject();
    }
  }

  /** Ends a run that hangs. */
  private static final class GiveUp extends TimerTask {
    @Override
    public void run() {
      Runtime.getRuntime().halt(1);
    }
  }
}
