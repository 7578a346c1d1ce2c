package dev.flowsight.runner.stepflow.values;

import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * A value stored under the hash of its content.
 *
 * @param type {@code data}, {@code flow} or {@code binary}
 * @param raw whether {@code data} is the Base64 text of bytes that a worker sent as they are
 */
public record Blob(@Nullable Object data, String type, boolean raw) {
  public static Blob of(@Nullable Object data, String type) {
    return new Blob(data, type, false);
  }

  public static Blob ofBytes(byte[] bytes, String type) {
    return new Blob(Base64.getEncoder().encodeToString(bytes), type, true);
  }

  /** Its content as a value; bytes are read as JSON. */
  public @Nullable Object json() throws IOException {
    return raw ? SerdeJson.read(new String(bytes(), StandardCharsets.UTF_8)) : data;
  }

  public byte[] bytes() {
    return bytes(Generation.NEW);
  }

  /** Since 0.9 a positive exponent has its sign. */
  private byte[] bytes(Generation generation) {
    return raw
        ? Base64.getDecoder().decode(JsonFields.text(data))
        : SerdeJson.write(data, generation == Generation.NEW).getBytes(StandardCharsets.UTF_8);
  }

  public String id(Generation generation) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(bytes(generation)));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
