package dev.flowsight.runner.events;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The values that must not reach a log, an event or the run store. */
public final class Secrets {
  public static final String MASK = "***";

  /** Hiding every "1" or "on" would ruin the logs and give the secret away. */
  private static final int SHORTEST = 3;

  private static final int SHORTEST_GUESSED = 8;
  private static final String SEAL = "\u0000secret:";
  private static final List<String> SECRET_ENDINGS =
      List.of(
          "password",
          "passwd",
          "passphrase",
          "secret",
          "token",
          "apikey",
          "accesskey",
          "secretkey",
          "privatekey",
          "authorization");

  private record Secret(String name, String value) {}

  /** Longest first, so that a secret that holds another is hidden whole. */
  private volatile List<Secret> known = List.of();

  /** Hides a value from now on. The name stands for it in the store, so that a resume finds it. */
  public synchronized void add(String name, String value) {
    var secret = new Secret(name, value);
    if (value.length() >= SHORTEST && !known.contains(secret)) {
      var all = new ArrayList<>(known);
      all.add(secret);
      all.sort(Comparator.comparingInt(one -> -one.value().length()));
      known = List.copyOf(all);
    }
  }

  /**
   * Hides each string in a value whose key has a name such as {@code password} or {@code token}.
   */
  public void addNamed(String path, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, item) -> {
            if (item instanceof String text && isSecret(key, text)) {
              if (text.length() >= SHORTEST_GUESSED) {
                add(path + "." + key, text);
              }
            } else {
              addNamed(path + "." + key, item);
            }
          });
    } else if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        addNamed(path + "." + i, list.get(i));
      }
    }
  }

  public String mask(String text) {
    String masked = text;
    for (Secret secret : known) {
      masked = masked.replace(secret.value(), MASK);
    }
    return masked;
  }

  /** A copy without known secrets, and without the strings under keys that sound secret. */
  public @Nullable Object maskValue(@Nullable Object value) {
    return rewrite(value, this::mask, true);
  }

  Map<String, Object> maskFields(Map<String, ?> fields) {
    var masked = new LinkedHashMap<String, Object>();
    fields.forEach((key, value) -> masked.put(key, maskValue(value)));
    return Collections.unmodifiableMap(masked);
  }

  /** A copy in which each secret is replaced by its name. */
  public @Nullable Object seal(@Nullable Object value) {
    return known.isEmpty() ? value : rewrite(value, text -> seal(text, known, 0), false);
  }

  /** Splits at each secret in turn, so that no later one is looked for inside a name. */
  private static String seal(String text, List<Secret> secrets, int from) {
    if (from == secrets.size()) {
      return text;
    }
    Secret secret = secrets.get(from);
    var sealed = new StringBuilder();
    int start = 0;
    for (int at; (at = text.indexOf(secret.value(), start)) >= 0; ) {
      sealed.append(seal(text.substring(start, at), secrets, from + 1)).append(sealOf(secret));
      start = at + secret.value().length();
    }
    return sealed.append(seal(text.substring(start), secrets, from + 1)).toString();
  }

  /** Puts back the secrets that this run knows; see {@link #stillSealed}. */
  public @Nullable Object unseal(@Nullable Object value) {
    return rewrite(
        value,
        text -> {
          String open = text;
          for (Secret secret : text.contains(SEAL) ? known : List.<Secret>of()) {
            open = open.replace(sealOf(secret), secret.value());
          }
          return open;
        },
        false);
  }

  /** The name of a secret that the value still lacks. */
  public static Optional<String> stillSealed(@Nullable Object value) {
    var names = new ArrayList<String>();
    rewrite(
        value,
        text -> {
          int start = text.indexOf(SEAL);
          int end = start < 0 ? -1 : text.indexOf(0, start + 1);
          if (end > 0) {
            names.add(text.substring(start + SEAL.length(), end));
          }
          return text;
        },
        false);
    return names.stream().findFirst();
  }

  private static String sealOf(Secret secret) {
    return SEAL + secret.name() + '\0';
  }

  private static boolean isSecret(Object key, String value) {
    String name = String.valueOf(key).toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    for (String ending : SECRET_ENDINGS) {
      if (name.endsWith(ending)) {
        return !value.isEmpty();
      }
    }
    return value.contains("PRIVATE KEY-----");
  }

  private static @Nullable Object rewrite(
      @Nullable Object value, UnaryOperator<String> change, boolean byKey) {
    if (value instanceof String text) {
      return change.apply(text);
    }
    if (value instanceof Collection<?> items) {
      var copy = new ArrayList<Object>(items.size());
      items.forEach(item -> copy.add(rewrite(item, change, byKey)));
      return copy;
    }
    if (value instanceof Map<?, ?> map) {
      var copy = new LinkedHashMap<Object, Object>();
      map.forEach(
          (key, item) ->
              copy.put(
                  rewrite(key, change, byKey),
                  byKey && item instanceof String text && isSecret(key, text)
                      ? MASK
                      : rewrite(item, change, byKey)));
      return copy;
    }
    return value;
  }
}
