package dev.flowsight.runner.ai.models;

import java.util.Base64;

/** An image or a PDF that goes with a message. */
public record Attachment(String mediaType, String base64) {
  public static Attachment of(String mediaType, byte[] bytes) {
    return new Attachment(mediaType, Base64.getEncoder().encodeToString(bytes));
  }
}
