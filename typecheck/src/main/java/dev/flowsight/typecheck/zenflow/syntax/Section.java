package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.structure.GoDecoding;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import dev.flowsight.typecheck.zenflow.values.WholeDurations;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A mapping as zenflow's loader reads it: null is absent, and in a JSON file a key may have any
 * case and the last of two wins. A value of the wrong shape reads as absent.
 */
public record Section(Node node, boolean json) {
  private static final GoDecoding NUMBERS = new GoDecoding();

  /** The entry, even if its value is null. */
  public Optional<Entry> written(String key) {
    Entry found = null;
    for (Entry entry : node.entries()) {
      if (json ? entry.name().equalsIgnoreCase(key) : entry.name().equals(key)) {
        found = entry;
      }
    }
    return Optional.ofNullable(found);
  }

  public Optional<Entry> entry(String key) {
    Optional<Entry> entry = written(key);
    return entry.isPresent() && isNull(entry.get().value()) ? Optional.empty() : entry;
  }

  public Optional<Node> value(String key) {
    Optional<Entry> entry = entry(key);
    return entry.isPresent() ? Optional.of(entry.get().value()) : Optional.empty();
  }

  public boolean has(String key) {
    return entry(key).isPresent();
  }

  public Optional<Scalar> scalar(String key) {
    return value(key).orElse(null) instanceof Scalar found ? Optional.of(found) : Optional.empty();
  }

  /** Empty if absent. */
  public String text(String key) {
    return value(key).orElse(null) instanceof Scalar found ? found.text() : "";
  }

  public Optional<Section> section(String key) {
    return value(key).orElse(null) instanceof Mapping found
        ? Optional.of(new Section(found, json))
        : Optional.empty();
  }

  public List<Entry> entries(String key) {
    Optional<Node> value = value(key);
    return value.isPresent() ? value.get().entries() : List.of();
  }

  /** The items of a list that are not null. */
  public List<Node> items(String key) {
    List<Node> items = new ArrayList<>();
    if (value(key).orElse(null) instanceof Sequence list) {
      for (Node item : list.items()) {
        if (!isNull(item)) {
          items.add(item);
        }
      }
    }
    return items;
  }

  public List<String> texts(String key) {
    List<String> texts = new ArrayList<>();
    for (Node item : items(key)) {
      if (item instanceof Scalar scalar) {
        texts.add(scalar.text());
      }
    }
    return texts;
  }

  public Optional<Double> number(String key) {
    return value(key).orElse(null) instanceof Scalar scalar
            && NUMBERS.convert(scalar, Type.real()) instanceof Number number
        ? Optional.of(number.doubleValue())
        : Optional.empty();
  }

  /** A fraction is cut off. */
  public int whole(String key, int otherwise) {
    Optional<Double> number = number(key);
    return number.isPresent() ? number.get().intValue() : otherwise;
  }

  /** Nothing for zero, which means "not set". */
  public Optional<Duration> duration(String key) {
    Optional<Duration> duration = WholeDurations.parse(text(key));
    return duration.isPresent() && duration.get().isZero() ? Optional.empty() : duration;
  }

  /** Whether a key is unreadable or unknown, so that the author may have meant one we lack. */
  public boolean isDamaged(Type.Struct keys) {
    if (node.broken() || !(node instanceof Mapping)) {
      return true;
    }
    for (Entry entry : node.entries()) {
      if (entry.value().broken() || ZenflowDecoding.field(keys, entry.name(), json) == null) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNull(Node value) {
    return value instanceof Scalar scalar && scalar.isNull();
  }
}
