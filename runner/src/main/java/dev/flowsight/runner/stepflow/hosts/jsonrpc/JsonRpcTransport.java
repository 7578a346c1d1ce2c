package dev.flowsight.runner.stepflow.hosts.jsonrpc;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.values.ErrorCode;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** A connection to one component server. */
interface JsonRpcTransport {
  /** Sends a request and waits for the message that answers it, serving calls back meanwhile. */
  Map<String, Object> request(Map<String, Object> message, Duration limit)
      throws ComponentError, InterruptedException;

  void notify(Map<String, Object> message) throws ComponentError, InterruptedException;

  boolean isOpen();

  void close();

  /** Reads one message; the error quotes the start of anything else. */
  static Map<String, Object> parse(String plugin, String text) throws ComponentError {
    try {
      Map<String, Object> message = JsonFields.map(SerdeJson.read(text));
      if (message.containsKey("method")
          || message.containsKey("result")
          || message.containsKey("error")) {
        return message;
      }
    } catch (IOException notJson) {
      // Reported below, like JSON that is not a message.
    }
    String start = text.length() > 200 ? text.substring(0, 200) + "..." : text;
    throw new ComponentError(
        ErrorCode.WORKER_ERROR,
        "plugin \"" + plugin + "\" sent something that is not JSON-RPC: " + SerdeJson.write(start));
  }
}
