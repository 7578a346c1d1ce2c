package dev.flowsight.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A digest of plain values and YAML nodes. Where a node stands in its file does not count. */
public final class Fingerprint {
  private final MessageDigest digest;

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  public static String of(@Nullable Object value) {
    var fingerprint = new Fingerprint();
    fingerprint.add(value);
    return HexFormat.of().formatHex(fingerprint.digest.digest(), 0, 16);
  }

  private void add(@Nullable Object value) {
    if (value instanceof Node node) {
      Tag tag = node.tag();
      word('!', tag == null ? "" : tag.name());
      if (node instanceof Scalar scalar) {
        word(scalar.style() == Scalar.Style.PLAIN ? 'p' : 'q', scalar.text());
      } else {
        add(node instanceof Mapping ? node.entries() : node.items());
      }
    } else if (value instanceof Entry entry) {
      add(entry.key());
      add(entry.value());
    } else if (value instanceof Map<?, ?> map) {
      // The order of Map.of changes from one process to the next.
      boolean ordered = map instanceof LinkedHashMap;
      var entries = new ArrayList<Map.Entry<?, ?>>(map.entrySet());
      if (!ordered) {
        entries.sort(Comparator.comparing(entry -> String.valueOf(entry.getKey())));
      }
      word('{', Integer.toString(map.size()));
      for (Map.Entry<?, ?> entry : entries) {
        add(entry.getKey());
        add(entry.getValue());
      }
    } else if (value instanceof Collection<?> items) {
      word('[', Integer.toString(items.size()));
      items.forEach(this::add);
    } else if (value instanceof byte[] bytes) {
      word('b', Base64.getEncoder().encodeToString(bytes));
    } else {
      word(value instanceof String ? 's' : 'v', String.valueOf(value));
    }
  }

  private void word(char kind, String text) {
    digest.update((kind + Integer.toString(text.length()) + ":" + text).getBytes(UTF_8));
  }
}
