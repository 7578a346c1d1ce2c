package dev.flowsight.runner.events;

import dev.flowsight.typecheck.values.Json;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** The values that must not reach a log, an event or the run store. */
public final class Secrets {
  static final String MASK = "***";

  /** Hiding every "1" or "on" would ruin the logs and give the secret away. */
  private static final int SHORTEST = 3;

  private static final int SHORTEST_GUESSED = 8;

  /** These go before the seal of a number, so that it comes back as one. */
  private static final String INTEGER = "\0integer:";

  private static final String FLOAT = "\0float:";

  /** The fields of events that the runner counts itself, and that equal a secret only by chance. */
  private static final Set<String> COUNTS =
      Set.of("attempt", "delayMs", "durationMs", "exitCode", "tokens", "total", "turn");

  private static final List<String> SECRET_ENDINGS =
      List.of(
          "password",
          "passwd",
          "passphrase",
          "secret",
          "token",
          "tokenbedrock",
          "apikey",
          "accesskey",
          "secretkey",
          "privatekey",
          "authorization");

  private record Secret(String name, String value) {}

  private final Seals seals;

  /** Longest first, so that a secret that holds another is hidden whole. */
  private volatile List<Secret> known = List.of();

  /** Lines of secrets that are too short to look for, and are hidden where they stand alone. */
  private final Set<String> shortLines = ConcurrentHashMap.newKeySet();

  /** The salt must be the same for all tries of a run, and differ between runs. */
  public Secrets(String salt) {
    seals = new Seals(salt);
  }

  /**
   * Hides a text or a number from now on. The name stands for it in the store, so that a resume
   * finds it.
   *
   * @return false if it is too short to be hidden
   */
  public synchronized boolean add(String name, Object value) {
    String text = textOf(value);
    if (text.length() < SHORTEST) {
      return text.isEmpty();
    }
    know(name, text);
    String quoted = Json.compact(text);
    know(name + " (as JSON)", quoted.substring(1, quoted.length() - 1), text);
    // What a process prints is passed on line by line.
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.length() >= SHORTEST_GUESSED
          || (line.length() >= SHORTEST && line.equals(text.strip()))) {
        know(name + " (line " + (i + 1) + ")", line, text);
      } else if (line.length() >= SHORTEST) {
        shortLines.add(line);
      }
    }
    return true;
  }

  private void know(String name, String form, String whole) {
    if (!form.equals(whole)) {
      know(name, form);
    }
  }

  private void know(String name, String value) {
    var secret = new Secret(name, value);
    if (!known.contains(secret)) {
      var all = new ArrayList<>(known);
      all.add(secret);
      all.sort(Comparator.comparingInt(one -> -one.value().length()));
      known = List.copyOf(all);
    }
  }

  /** Hides each text or number in a value whose key has a name such as {@code password}. */
  public void addNamed(String path, @Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      map.forEach(
          (key, item) -> {
            if (!isSecret(key, item)) {
              addNamed(path + "." + key, item);
            } else if (textOf(item).length() >= SHORTEST_GUESSED) {
              add(path + "." + key, item);
            }
          });
    } else if (value instanceof List<?> list) {
      for (int i = 0; i < list.size(); i++) {
        addNamed(path + "." + i, list.get(i));
      }
    }
  }

  public String mask(String text) {
    if (!shortLines.isEmpty() && shortLines.contains(text.strip())) {
      return MASK;
    }
    String masked = text;
    for (Secret secret : known) {
      masked = masked.replace(secret.value(), MASK);
    }
    return masked;
  }

  /**
   * A copy without known secrets, and without the texts and numbers under keys that sound secret.
   */
  public @Nullable Object maskValue(@Nullable Object value) {
    return rewrite(
        value,
        leaf -> leaf instanceof String text ? mask(text) : isKnown(leaf) ? MASK : leaf,
        true);
  }

  Map<String, Object> maskFields(Map<String, ?> fields) {
    var masked = new LinkedHashMap<String, Object>();
    fields.forEach(
        (key, value) -> masked.put(key, COUNTS.contains(key) ? value : maskValue(value)));
    return Collections.unmodifiableMap(masked);
  }

  /** A copy in which each secret is replaced by its seal. */
  public @Nullable Object seal(@Nullable Object value) {
    return known.isEmpty() ? value : rewrite(value, this::sealLeaf, false);
  }

  private Object sealLeaf(Object leaf) {
    if (leaf instanceof String text) {
      return seal(text, known, 0);
    }
    return isKnown(leaf)
        ? (leaf instanceof Double ? FLOAT : INTEGER) + seal(textOf(leaf), known, 0)
        : leaf;
  }

  /** Splits at each secret in turn, so that no later one is looked for inside a seal. */
  private String seal(String text, List<Secret> secrets, int from) {
    int next = from;
    while (next < secrets.size() && !text.contains(secrets.get(next).value())) {
      next++;
    }
    if (next == secrets.size()) {
      return text;
    }
    Secret secret = secrets.get(next);
    var sealed = new StringBuilder();
    int start = 0;
    for (int at; (at = text.indexOf(secret.value(), start)) >= 0; ) {
      sealed.append(seal(text.substring(start, at), secrets, next + 1));
      sealed.append(seals.of(secret.name(), secret.value()));
      start = at + secret.value().length();
    }
    return sealed.append(seal(text.substring(start), secrets, next + 1)).toString();
  }

  /** Puts back the secrets that are still what they were; see {@link #stillSealed}. */
  public @Nullable Object unseal(@Nullable Object value) {
    return open(value, name -> false);
  }

  /** The same, but a seal with no digest is taken on trust, and its name is told. */
  public @Nullable Object unseal(@Nullable Object value, Consumer<String> trusted) {
    return open(
        value,
        name -> {
          trusted.accept(name);
          return true;
        });
  }

  private @Nullable Object open(@Nullable Object value, Predicate<String> trusts) {
    return rewrite(
        value,
        leaf ->
            leaf instanceof String text && text.contains(Seals.START)
                ? openText(text, trusts)
                : leaf,
        false);
  }

  private Object openText(String text, Predicate<String> trusts) {
    String open =
        Seals.SEAL
            .matcher(text)
            .replaceAll(seal -> Matcher.quoteReplacement(valueOf(seal, trusts)));
    if (open.contains(Seals.START)) {
      return open;
    } else if (open.startsWith(INTEGER)) {
      return Long.valueOf(open.substring(INTEGER.length()));
    }
    return open.startsWith(FLOAT) ? Double.valueOf(open.substring(FLOAT.length())) : open;
  }

  /** The seal itself, if its secret is not known. */
  private String valueOf(MatchResult seal, Predicate<String> trusts) {
    String digest = seal.group(2);
    for (Secret secret : known) {
      if (secret.name().equals(seal.group(1))
          && (digest == null
              ? trusts.test(secret.name())
              : digest.equals(seals.digest(secret.value())))) {
        return secret.value();
      }
    }
    return seal.group();
  }

  /** The name of a secret that the value still lacks. */
  public static Optional<String> stillSealed(@Nullable Object value) {
    var names = new ArrayList<String>();
    rewrite(
        value,
        leaf -> {
          if (leaf instanceof String text && text.contains(Seals.START)) {
            Seals.SEAL.matcher(text).results().forEach(seal -> names.add(seal.group(1)));
          }
          return leaf;
        },
        false);
    return names.stream().findFirst();
  }

  private boolean isKnown(Object number) {
    if (known.isEmpty()) {
      return false;
    }
    String text = textOf(number);
    return known.stream().anyMatch(secret -> secret.value().equals(text));
  }

  /** A number has one spelling, whether it travels as an integer or as a float. */
  private static String textOf(Object value) {
    return value instanceof Double number && Double.isFinite(number)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : value.toString();
  }

  private static boolean isSecret(Object key, @Nullable Object value) {
    if (!(value instanceof String || value instanceof Number)) {
      return false;
    }
    String name = String.valueOf(key).toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    for (String ending : SECRET_ENDINGS) {
      if (name.endsWith(ending)) {
        return !value.equals("");
      }
    }
    return value instanceof String text && text.contains("PRIVATE KEY-----");
  }

  /** A copy with each text and number changed. */
  private static @Nullable Object rewrite(
      @Nullable Object value, UnaryOperator<Object> change, boolean byKey) {
    if (value instanceof String || value instanceof Number) {
      return change.apply(value);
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
                  byKey && isSecret(key, item) ? MASK : rewrite(item, change, byKey)));
      return copy;
    }
    return value;
  }
}
