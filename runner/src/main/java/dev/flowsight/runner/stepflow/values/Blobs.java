package dev.flowsight.runner.stepflow.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.events.Secrets;
import dev.flowsight.runner.store.AtomicWrite;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import dev.flowsight.typecheck.values.SerdeJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The blobs of one run. Given a folder, it also keeps them there, so that they survive a resume.
 */
public final class Blobs {
  private static final int FORMAT = 1;

  private final Map<String, Blob> blobs = new ConcurrentHashMap<>();
  private final @Nullable Path folder;
  private final long maxBytes;
  private final Secrets secrets;
  private final Generation generation;

  public Blobs(@Nullable Path folder, long maxBytes, Generation generation, Secrets secrets) {
    this.secrets = secrets;
    this.generation = generation;
    this.folder = folder;
    this.maxBytes = maxBytes;
  }

  public String put(Blob blob) throws IOException {
    if (maxBytes < Long.MAX_VALUE && blob.bytes().length > maxBytes) {
      throw new IOException(
          "the blob has " + blob.bytes().length + " bytes, and max_blob_size is " + maxBytes);
    }
    return putUnbounded(blob);
  }

  /** For what the runner itself stores. */
  public String putUnbounded(Blob blob) throws IOException {
    String id = blob.id(generation);
    if (folder != null && !blob.equals(blobs.get(id))) {
      AtomicWrite.replace(folder.resolve(id + ".json"), SerdeJson.write(stored(blob)));
    }
    blobs.put(id, blob);
    return id;
  }

  public Blob get(String id) throws IOException {
    if (!id.matches("[0-9a-fA-F]{64}")) {
      throw new IOException("a blob id is 64 hex digits, not " + SerdeJson.write(id));
    }
    Blob blob = blobs.get(id);
    if (blob != null) {
      return blob;
    }
    if (folder == null || !Files.exists(folder.resolve(id + ".json"))) {
      throw new IOException("no blob has the id " + id);
    }
    var stored = JsonFields.map(SerdeJson.read(Files.readString(folder.resolve(id + ".json"))));
    var trusted = new ArrayList<String>();
    Object data =
        secrets.unseal(stored.get(stored.containsKey("text") ? "text" : "data"), trusted::add);
    String type = JsonFields.text(stored.get("type"));
    Blob read =
        stored.containsKey("text")
            ? Blob.ofBytes(JsonFields.text(data).getBytes(UTF_8), type)
            : new Blob(data, type, Boolean.TRUE.equals(stored.get("raw")));
    // Where a seal has no digest, the blob's own id tells whether the secret is the same.
    Optional<String> secret =
        Secrets.stillSealed(data)
            .or(() -> trusted.stream().findFirst().filter(name -> !read.id(generation).equals(id)));
    if (secret.isPresent()) {
      throw new IOException(
          "the blob holds the secret "
              + secret.get()
              + ", which was not stored; give it again, with the same value, to resume");
    }
    return read;
  }

  /** Base64 would carry a secret past the seal, so bytes that hold one are stored as text. */
  private Object stored(Blob blob) {
    Map<String, Object> stored =
        Json.object("format", FORMAT, "type", blob.type(), "raw", blob.raw());
    String text = blob.raw() ? new String(blob.bytes(), UTF_8) : "";
    Object sealed = secrets.seal(text);
    if (!text.equals(sealed) && Arrays.equals(text.getBytes(UTF_8), blob.bytes())) {
      stored.put("text", sealed);
    } else {
      stored.put("data", secrets.seal(blob.data()));
    }
    return stored;
  }
}
