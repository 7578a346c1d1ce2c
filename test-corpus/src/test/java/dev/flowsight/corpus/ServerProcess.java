package dev.flowsight.corpus;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.typecheck.values.Json;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The least that an editor says to a server in a process of its own. */
public final class ServerProcess {
  private final Process server;
  private final InputStream replies;
  private final Path folder;

  public ServerProcess(ProcessBuilder lsp, Path folder) throws IOException {
    this.server =
        lsp.redirectOutput(ProcessBuilder.Redirect.PIPE)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    this.replies = new BufferedInputStream(server.getInputStream());
    this.folder = folder;
    // A server that hangs is ended, which fails the read that waits for it.
    CompletableFuture.delayedExecutor(5, TimeUnit.MINUTES).execute(server::destroyForcibly);
    ask("initialize", Json.object("rootUri", folder.toUri().toString(), "capabilities", Map.of()));
  }

  /** Returns the file's diagnostics. */
  public String open(String name, String text) throws IOException {
    String uri = folder.resolve(name).toUri().toString();
    var document = Json.object("uri", uri, "languageId", "yaml", "version", 1, "text", text);
    send(
        Json.object(
            "method", "textDocument/didOpen", "params", Json.object("textDocument", document)));
    return await(message -> message.contains("publishDiagnostics") && message.contains(uri));
  }

  public String ask(String feature, String name) throws IOException {
    return ask(
        "textDocument/" + feature,
        Json.object("textDocument", Map.of("uri", folder.resolve(name).toUri().toString())));
  }

  public void quit() throws IOException, InterruptedException {
    server.getOutputStream().close();
    assertTrue(server.waitFor(2, TimeUnit.MINUTES));
  }

  String ask(String method, Map<String, Object> params) throws IOException {
    send(Json.object("id", "asked", "method", method, "params", params));
    return await(message -> message.contains("\"id\":\"asked\""));
  }

  private void send(Map<String, Object> message) throws IOException {
    message.put("jsonrpc", "2.0");
    byte[] body = Json.compact(message).getBytes(StandardCharsets.UTF_8);
    OutputStream out = server.getOutputStream();
    out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
    out.write(body);
    out.flush();
  }

  private String await(Predicate<String> wanted) throws IOException {
    StringBuilder header = new StringBuilder();
    for (int c = replies.read(); c >= 0; c = replies.read()) {
      if (header.append((char) c).indexOf("\r\n\r\n") > 0) {
        int length = Integer.parseInt(header.substring("Content-Length:".length()).strip());
        String message = new String(replies.readNBytes(length), StandardCharsets.UTF_8);
        if (wanted.test(message)) {
          return message;
        }
        header.setLength(0);
      }
    }
    throw new AssertionError("the server ended before it answered");
  }
}
