package dev.flowsight.runner.ai.models;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A fall-back list of endpoints: the next one is asked only when a model is unavailable. */
public final class ModelChain {
  /** A longer wait is a spent quota, which the user should hear of now. */
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(10);

  private final String name;
  private final List<Endpoint> endpoints;
  private final Proxies.@Nullable Proxy proxy;
  private final AtomicInteger firstAvailable = new AtomicInteger();

  private ModelChain(String name, List<Endpoint> endpoints, Proxies.@Nullable Proxy proxy) {
    this.proxy = proxy;
    this.name = name;
    this.endpoints = endpoints;
  }

  /** The endpoints share an address; {@code env} says whether a proxy leads there. */
  public static ModelChain of(List<Endpoint> endpoints, Map<String, String> env) {
    Endpoint first = endpoints.get(0);
    return new ModelChain(first.model(), List.copyOf(endpoints), Proxies.of(first, env));
  }

  /** A name with no server behind it, for a run with mocks. */
  public static ModelChain named(String name) {
    return new ModelChain(name, List.of(), null);
  }

  public String name() {
    return name;
  }

  /**
   * Blocks until there is an answer.
   *
   * @throws ModelException when retries and fall-backs have run out
   */
  public Message.Answer ask(Prompt prompt, Retries retries, RequestListener progress)
      throws InterruptedException {
    for (int i = firstAvailable.get(); i < endpoints.size(); i++) {
      try {
        return ask(endpoints.get(i), prompt, retries, progress);
      } catch (ModelException e) {
        if (e.kind() != ModelException.Kind.UNAVAILABLE || endpoints.size() == 1) {
          throw e;
        }
        if (i == endpoints.size() - 1) {
          throw new ModelException("all models unavailable: " + e.getMessage());
        }
        firstAvailable.accumulateAndGet(i + 1, Math::max);
        progress.fallingBack(String.valueOf(e.getMessage()), endpoints.get(i + 1).model());
      }
    }
    throw new IllegalStateException("the model " + name + " has no endpoint");
  }

  private Message.Answer ask(
      Endpoint endpoint, Prompt prompt, Retries retries, RequestListener progress)
      throws InterruptedException {
    for (int attempt = 1; ; attempt++) {
      try {
        return new Exchange(endpoint, proxy, prompt, progress).run();
      } catch (ModelException e) {
        if (e.kind() != ModelException.Kind.PASSING) {
          throw e;
        }
        if (attempt > retries.extra()) {
          String tries = attempt > 1 ? " (tried " + attempt + " times)" : "";
          throw new ModelException(e.kind(), e.getMessage() + tries, null);
        }
        Duration pause = e.retryAfter().orElse(retries.pause(attempt));
        if (pause.compareTo(LONGEST_WAIT) > 0) {
          throw new ModelException(
              e.getMessage() + " (it asks for a wait of " + pause.toMinutes() + " minutes)");
        }
        progress.retrying(String.valueOf(e.getMessage()), pause);
        Thread.sleep(pause.toMillis());
      }
    }
  }
}
