package dev.flowsight.intellij;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.jetbrains.plugin.structure.base.plugin.PluginCreationSuccess;
import com.jetbrains.plugin.structure.intellij.plugin.IdePlugin;
import com.jetbrains.plugin.structure.intellij.plugin.IdePluginManager;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.services.JsonNotification;
import org.eclipse.lsp4j.services.LanguageServer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be known of the released zip without an IDE. */
class PluginZipTest {
  private static final Path ZIP = Path.of(System.getProperty("plugin.zip"));
  private static final String JAR = "flowsight/lib/flowsight-intellij.jar";

  @TempDir static Path unpacked;

  @BeforeAll
  static void unpack() throws IOException {
    assertTrue(Files.exists(ZIP), ZIP + " is missing: run ./release");
    try (var zip = new ZipFile(ZIP.toFile())) {
      for (String name : files(ZIP)) {
        Files.createDirectories(unpacked.resolve(name).getParent());
        Files.copy(zip.getInputStream(zip.getEntry(name)), unpacked.resolve(name));
      }
    }
  }

  @Test
  void jetBrainsAcceptsItWithoutWarnings(@TempDir Path scratch) {
    var result = IdePluginManager.createManager(scratch).createPlugin(ZIP);
    var success = assertInstanceOf(PluginCreationSuccess.class, result, result.toString());
    assertEquals(List.of(), success.getWarnings());
    assertEquals(
        Set.of(
            "com.intellij.toolWindow",
            "com.redhat.devtools.lsp4ij.server",
            "com.redhat.devtools.lsp4ij.fileNamePatternMapping"),
        ((IdePlugin) success.getPlugin()).getExtensions().keySet());
  }

  @Test
  void everyNamedClassIsInTheJar() throws IOException {
    List<String> named = inDescriptor("[cC]lass=\"([^\"]+)\"");
    assertEquals(7, named.size());
    for (String name : named) {
      assertTrue(files(unpacked.resolve(JAR)).contains(name.replace('.', '/') + ".class"), name);
    }
  }

  @Test
  void noStubShipsAndTheServerIsOffTheClassPath() throws IOException {
    assertEquals(
        Set.of(
            JAR,
            "flowsight/server/flowsight.jar",
            "flowsight/LICENSE",
            "flowsight/THIRD-PARTY-NOTICES.txt"),
        Set.copyOf(files(ZIP)));
    for (String name : files(unpacked.resolve(JAR))) {
      assertTrue(name.startsWith("META-INF/") || name.startsWith("dev/flowsight/intellij/"), name);
    }
    for (String name : files(unpacked.resolve("flowsight/server/flowsight.jar"))) {
      assertTrue(!name.startsWith("com/intellij/") && !name.startsWith("com/redhat/"), name);
    }
  }

  @Test
  void thePluginsCommandLineServesWhatThePluginAsksFor() throws Exception {
    var command = ServerCommand.of(unpacked.resolve("flowsight"), List.of("lsp", "--stdio"));
    Process process =
        new ProcessBuilder(command).redirectError(unpacked.resolve("log").toFile()).start();
    try {
      var client = new Client();
      var launcher =
          Launcher.createLauncher(
              client, LanguageServer.class, process.getInputStream(), process.getOutputStream());
      launcher.startListening();
      LanguageServer server = launcher.getRemoteProxy();
      List<String> actions = inDescriptor("<action id=\"([^\"]+)\"");
      var start = new InitializeParams();
      start.setCapabilities(new ClientCapabilities());
      start.setInitializationOptions(Map.of("clientCommands", actions));
      server.initialize(start).get(2, MINUTES);

      String uri = unpacked.resolve("ship.yaml").toUri().toString();
      String text =
          "name: ship\nagents: {a: {inline: {}}}\nsteps:\n- {id: s, agent: a, prompt: p, depends_on: [bühne]}\n";
      var documents = server.getTextDocumentService();
      documents.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "yaml", 1, text)));
      String message =
          client.published.get(2, MINUTES).getDiagnostics().get(0).getMessage().getLeft();
      assertTrue(message.contains("\"bühne\""), message);

      var lenses =
          documents.codeLens(new CodeLensParams(new TextDocumentIdentifier(uri))).get(2, MINUTES);
      assertEquals(
          Set.copyOf(actions.subList(0, 3)),
          Set.copyOf(lenses.stream().map(lens -> lens.getCommand().getCommand()).toList()));
      var graph = new ExecuteCommandParams("flowsight.server.graphUrl", List.of(uri));
      Object url = server.getWorkspaceService().executeCommand(graph).get(2, MINUTES);
      assertTrue(
          assertInstanceOf(String.class, url).startsWith("http://127.0.0.1:"), url.toString());
    } finally {
      process.destroyForcibly().waitFor();
    }
  }

  public static final class Client {
    final CompletableFuture<PublishDiagnosticsParams> published = new CompletableFuture<>();

    @JsonNotification("textDocument/publishDiagnostics")
    public void publish(PublishDiagnosticsParams diagnostics) {
      published.complete(diagnostics);
    }
  }

  private static List<String> inDescriptor(String pattern) throws IOException {
    try (var jar = new ZipFile(unpacked.resolve(JAR).toFile())) {
      byte[] xml = jar.getInputStream(jar.getEntry("META-INF/plugin.xml")).readAllBytes();
      return Pattern.compile(pattern)
          .matcher(new String(xml, UTF_8))
          .results()
          .map(m -> m.group(1))
          .toList();
    }
  }

  private static List<String> files(Path archive) throws IOException {
    try (var zip = new ZipFile(archive.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }
}
