package dev.flowsight.runner.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What {@link ModelServer} sends for one request, in whichever format the request was made.
 *
 * @param body for {@link Form#RAW}, sent as it is
 * @param stop the provider's word for why the model stopped; empty for a whole answer
 */
public record CannedReply(
    Form form,
    String text,
    String reasoning,
    List<Call> calls,
    int status,
    Map<String, String> headers,
    String body,
    String stop) {

  /** How the reply is delivered. */
  public enum Form {
    WHOLE,
    /** The provider's error object, holding the text. */
    ERROR,
    RAW,
    /** The connection closes half-way through the body. */
    CUT,
    /** A stream ends in good order, but before its last events. */
    UNFINISHED,
    /** Half of the body, and then nothing until the server closes. */
    STALLED
  }

  /** A tool call; {@code arguments} is JSON text. */
  public record Call(String name, String arguments) {}

  public static CannedReply text(String text) {
    return new CannedReply(Form.WHOLE, text, "", List.of(), 200, Map.of(), "", "");
  }

  public static CannedReply call(String tool, String arguments) {
    return text("").andCall(tool, arguments);
  }

  public static CannedReply error(int status, String message) {
    return new CannedReply(Form.ERROR, message, "", List.of(), status, Map.of(), "", "");
  }

  public static CannedReply raw(String body) {
    return new CannedReply(Form.RAW, "", "", List.of(), 200, Map.of(), body, "");
  }

  public static CannedReply stalled() {
    return text("this is never finished").as(Form.STALLED);
  }

  public CannedReply andCall(String tool, String arguments) {
    List<Call> more = new ArrayList<>(calls);
    more.add(new Call(tool, arguments));
    return new CannedReply(form, text, reasoning, more, status, headers, body, stop);
  }

  public CannedReply reasoning(String thought) {
    return new CannedReply(form, text, thought, calls, status, headers, body, stop);
  }

  public CannedReply header(String name, String value) {
    return new CannedReply(form, text, reasoning, calls, status, Map.of(name, value), body, stop);
  }

  public CannedReply as(Form other) {
    return new CannedReply(other, text, reasoning, calls, status, headers, body, stop);
  }

  public CannedReply stoppedBy(String word) {
    return new CannedReply(form, text, reasoning, calls, status, headers, body, word);
  }
}
