package dev.flowsight.lsp.wire;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.json.StreamMessageConsumer;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;
import org.jspecify.annotations.Nullable;

/**
 * LSP4J's JSON-RPC without its service proxies, whose reflection over the whole protocol would
 * double the start-up time. Parameters arrive as JSON and are bound by whoever handles them.
 */
public final class Connection {
  /** Handles the client's messages, in order, on the thread that reads them. */
  public interface Handler extends Endpoint {
    /** A document arrived whose text is too large to keep. */
    void tooLarge(String uri, int version, String opening);

    boolean hasExited();
  }

  public static final String SETTINGS = "workspace/configuration";

  private static final String QUESTION = "window/showMessageRequest";

  // LSP4J drops the result of a request whose type it was not told.
  private final MessageJsonHandler json =
      new MessageJsonHandler(
          Map.of(
              QUESTION,
              JsonRpcMethod.request(QUESTION, JsonElement.class, Object.class),
              SETTINGS,
              JsonRpcMethod.request(SETTINGS, JsonElement.class, Object.class)));
  private final Frames frames;
  private final StreamMessageConsumer writer;
  private final RemoteEndpoint remote;
  private final Handler handler;

  public Connection(InputStream in, OutputStream out, Handler handler) {
    this.frames = new Frames(in);
    this.writer = new StreamMessageConsumer(new BufferedOutputStream(out, 1 << 16), json);
    this.handler = handler;
    this.remote = new RemoteEndpoint(writer, handler);
    json.setMethodProvider(remote);
    // It warns of every cancellation that comes after the answer, which is most of them.
    java.util.logging.Logger.getLogger(RemoteEndpoint.class.getName())
        .setLevel(java.util.logging.Level.SEVERE);
  }

  /** The editor, for notifications and requests. */
  public Endpoint client() {
    return remote;
  }

  /** Sends a request whose answer would change nothing. */
  @SuppressWarnings("FutureReturnValueIgnored")
  public static void tell(Endpoint client, String method, @Nullable Object params) {
    client.request(method, params);
  }

  public <T> T bind(@Nullable Object params, Class<T> type) {
    try {
      return json.getGson().fromJson(Params.object(params), type);
    } catch (JsonParseException e) {
      throw Errors.invalidParams("the parameters are malformed: " + e.getMessage());
    }
  }

  /** Reads until the client says "exit" or goes away. */
  public void listen() throws IOException {
    while (!handler.hasExited()) {
      Frames.Frame frame = frames.next();
      if (frame == null) {
        return;
      }
      try {
        if (frame.whole()) {
          dispatch(frame.bytes());
        } else {
          refuse(frame.bytes());
        }
      } catch (OutOfMemoryError e) {
        refuse(frame.bytes());
      }
    }
  }

  private void dispatch(byte[] body) {
    Message message;
    try {
      message =
          json.parseMessage(
              new InputStreamReader(new ByteArrayInputStream(body), StandardCharsets.UTF_8));
    } catch (MessageIssueException e) {
      remote.handle(e.getRpcMessage(), e.getIssues());
      return;
    } catch (RuntimeException | StackOverflowError e) {
      ResponseMessage answer = new ResponseMessage();
      answer.setError(
          new ResponseError(ResponseErrorCode.ParseError, "the message is not JSON-RPC", null));
      writer.consume(answer);
      return;
    }
    if (message != null) {
      remote.consume(message);
    }
  }

  /** The document's name and version stand before or after its text, never inside it. */
  private void refuse(byte[] body) {
    int edge = Math.min(body.length / 2, 8192);
    String edges =
        new String(body, 0, edge, StandardCharsets.UTF_8)
            + new String(body, body.length - edge, edge, StandardCharsets.UTF_8);
    Matcher uri = Pattern.compile("\"uri\"\\s*:\\s*(\"[^\"]*\")").matcher(edges);
    Matcher version = Pattern.compile("\"version\"\\s*:\\s*(-?\\d{1,9})").matcher(edges);
    if (uri.find() && version.find()) {
      handler.tooLarge(
          JsonParser.parseString(uri.group(1)).getAsString(),
          Integer.parseInt(version.group(1)),
          opening(edges.substring(0, edges.length() / 2)));
    }
  }

  /** The whole lines of a {@code text} that is cut off. */
  private static String opening(String head) {
    Matcher text = Pattern.compile("\"text\"\\s*:\\s*\"").matcher(head);
    int end = head.lastIndexOf("\\n") + 2;
    try {
      return text.find() && end > text.end()
          ? JsonParser.parseString(head.substring(text.end() - 1, end) + '"').getAsString()
          : "";
    } catch (JsonParseException e) {
      return "";
    }
  }
}
