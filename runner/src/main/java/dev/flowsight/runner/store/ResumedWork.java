package dev.flowsight.runner.store;

import dev.flowsight.runner.events.Secrets;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The finished work of earlier tries of a run, and the keeping of this try's. */
public final class ResumedWork {
  private final Map<String, Map<String, Queue<Kept>>> earlier;
  private final Secrets secrets;
  private final boolean mock;
  private volatile @Nullable Journal journal;

  /** A value that may be null. */
  public record Kept(@Nullable Object value) {}

  public ResumedWork(@Nullable StoredRun resumed, Secrets secrets, boolean mock) {
    this.earlier = resumed == null ? new HashMap<>() : resumed.results;
    this.secrets = secrets;
    this.mock = mock;
  }

  public void writeTo(Journal opened) {
    journal = opened;
  }

  /** A mock's result never stands in for a real one, nor the other way round. */
  public String key(@Nullable Object fingerprint) {
    return Fingerprint.of(Arrays.asList(mock, fingerprint));
  }

  public synchronized boolean has(String step) {
    return earlier.containsKey(step);
  }

  /**
   * The same work done twice in one step gets its two results, in order. One that held a secret is
   * used only if that is known to be the same; if none is, {@code lacking} hears the secret's name.
   */
  public Optional<Kept> take(String step, String key, Consumer<String> lacking) {
    Optional<String> secret = Optional.empty();
    for (Kept next = next(step, key); next != null; next = next(step, key)) {
      Object value = secrets.unseal(next.value());
      secret = Secrets.stillSealed(value);
      if (secret.isEmpty()) {
        return Optional.of(new Kept(value));
      }
    }
    secret.ifPresent(lacking);
    return Optional.empty();
  }

  private synchronized @Nullable Kept next(String step, String key) {
    Queue<Kept> values = earlier.getOrDefault(step, Map.of()).get(key);
    return values == null ? null : values.poll();
  }

  /** A step whose result cannot be stored has not finished, so this then throws. */
  public void keep(String step, String key, @Nullable Object value) throws IOException {
    Journal open = journal;
    if (open != null && !open.result(step, key, secrets.seal(value), !mock)) {
      throw new IOException("its result could not be stored");
    }
  }

  public void forget(String step) {
    Journal open = journal;
    if (open != null) {
      open.forget(step);
    }
  }
}
