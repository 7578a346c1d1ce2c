package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** An editor in a test: it speaks real LSP over pipes to a server in this process. */
public final class Client implements AutoCloseable {
  /** What a current editor announces. */
  public static final String MODERN =
      """
      {"workspace": {"workspaceEdit": {"documentChanges": true}},
       "window": {"showDocument": {"support": true}},
       "textDocument": {"completion": {"completionItem": {"snippetSupport": true}},
         "hover": {"contentFormat": ["markdown"]},
         "documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}
      """;

  private static final Gson GSON = new Gson();
  private static final long PATIENCE_SECONDS = 90;

  private final OutputStream toServer;
  private final List<JsonObject> inbox = new ArrayList<>();
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private int lastId;

  /** Starts a server and says nothing yet. */
  public Client() {
    try {
      Pipe up = Pipe.open();
      Pipe down = Pipe.open();
      toServer = Channels.newOutputStream(up.sink());
      OutputStream toClient = Channels.newOutputStream(down.sink());
      Workers.thread(
              "test server",
              () -> {
                exit.complete(Server.serve(Channels.newInputStream(up.source()), toClient));
                closeAll(down.sink(), up.source());
              })
          .start();
      Workers.thread("test client", () -> read(Channels.newInputStream(down.source()))).start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Client in(Path folder) {
    return in(folder, MODERN, "{}");
  }

  /** {@code folder} is null for an editor with no workspace. */
  public static Client in(Path folder, String capabilities, String options) {
    Client client = new Client();
    JsonObject params = new JsonObject();
    params.addProperty("rootUri", folder == null ? null : folder.toUri().toString());
    params.add("capabilities", JsonParser.parseString(capabilities));
    params.add("initializationOptions", JsonParser.parseString(options));
    client.request("initialize", params);
    client.notify("initialized", Map.of());
    return client;
  }

  public Page open(Path file, String text) {
    return open(file.toUri().toString(), text);
  }

  public Page open(String uri, String text) {
    notify(
        "textDocument/didOpen",
        Map.of(
            "textDocument", Map.of("uri", uri, "languageId", "yaml", "version", 1, "text", text)));
    return new Page(this, uri, text);
  }

  public void notify(String method, Object params) {
    send(GSON.toJson(Map.of("jsonrpc", "2.0", "method", method, "params", params)));
  }

  /** The result; an error fails the test. */
  public JsonElement request(String method, Object params) {
    JsonObject reply = reply(start(method, params));
    assertFalse(reply.has("error"), reply::toString);
    return reply.get("result");
  }

  public JsonElement execute(String command, Object... arguments) {
    return request(
        "workspace/executeCommand",
        Map.of("command", command, "arguments", Arrays.asList(arguments)));
  }

  public int start(String method, Object params) {
    send(GSON.toJson(Map.of("jsonrpc", "2.0", "id", ++lastId, "method", method, "params", params)));
    return lastId;
  }

  public JsonObject reply(int id) {
    return take(
        message -> !message.has("method") && new JsonPrimitive(id).equals(message.get("id")));
  }

  /** The parameters of the next such message from the server. */
  public JsonObject await(String method, Predicate<JsonObject> wanted) {
    return take(message ->
            new JsonPrimitive(method).equals(message.get("method"))
                && wanted.test(message.getAsJsonObject("params")))
        .getAsJsonObject("params");
  }

  public synchronized JsonObject take(Predicate<JsonObject> wanted) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    try {
      while (System.nanoTime() < deadline) {
        for (int i = 0; i < inbox.size(); i++) {
          if (wanted.test(inbox.get(i))) {
            return inbox.remove(i);
          }
        }
        wait(1000);
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    throw new AssertionError("the message never came; these did: " + inbox);
  }

  public synchronized void discardMessages() {
    inbox.clear();
  }

  public void send(String body) {
    byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
    try {
      toServer.write(
          ("Content-Length: " + bytes.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
      toServer.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int exitCode() {
    return exit.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  private void read(InputStream stream) {
    try (InputStream in = new BufferedInputStream(stream)) {
      StringBuilder header = new StringBuilder();
      for (int c = in.read(); c >= 0; c = in.read()) {
        if (header.append((char) c).indexOf("\r\n\r\n") > 0) {
          int length = Integer.parseInt(header.substring("Content-Length:".length()).strip());
          String body = new String(in.readNBytes(length), StandardCharsets.UTF_8);
          header.setLength(0);
          synchronized (this) {
            inbox.add(JsonParser.parseString(body).getAsJsonObject());
            notifyAll();
          }
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void closeAll(java.io.Closeable... all) {
    try {
      for (java.io.Closeable each : all) {
        each.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    closeAll(toServer);
    exitCode();
  }
}
