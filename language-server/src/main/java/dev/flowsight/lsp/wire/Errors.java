package dev.flowsight.lsp.wire;

import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The errors that a request can be answered with. Editors show their messages to the user. */
public final class Errors {
  private Errors() {}

  public static ResponseErrorException of(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  public static ResponseErrorException invalidParams(String message) {
    return of(ResponseErrorCode.InvalidParams, message);
  }

  /** The request was understood, and cannot be done. */
  public static ResponseErrorException refusal(String message) {
    return of(ResponseErrorCode.RequestFailed, message);
  }
}
