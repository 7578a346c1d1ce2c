package dev.flowsight.typecheck.zenflow.syntax;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.structure.GoMapping;
import dev.flowsight.typecheck.zenflow.values.WholeDurations;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * One key of a mapping, written or not, as zenflow's loader reads it: null is absent, the last of
 * two wins, and in a JSON file a key may have any case. A value of the wrong shape reads as absent.
 */
public final class SectionKey {

  private final Node owner;
  private final String name;
  private final boolean json;
  private final @Nullable Entry written;

  SectionKey(Node owner, String name, boolean json) {
    Entry found = null;
    for (Entry entry : owner.entries()) {
      if (json ? entry.name().equalsIgnoreCase(name) : entry.name().equals(name)) {
        found = entry;
      }
    }
    this.owner = owner;
    this.name = name;
    this.json = json;
    this.written = found;
  }

  public String name() {
    return name;
  }

  /** The entry, even if its value is null. */
  public Optional<Entry> written() {
    return Optional.ofNullable(written);
  }

  /** Whether it is written with a value that is not null. */
  public boolean isGiven() {
    return value() != null;
  }

  public @Nullable Node value() {
    return written == null || GoMapping.isNull(written.value()) ? null : written.value();
  }

  /** Also a value that is not typed yet, which still needs its candidates. */
  public @Nullable Node valueOrBlank() {
    return written != null && written.value() instanceof Scalar blank && blank.isAbsent()
        ? blank
        : value();
  }

  /** The place of the key itself, which must be written. */
  public Span nameSpan() {
    return written().orElseThrow().nameSpan();
  }

  /** The place of the value, or of the mapping if there is none. */
  public Span valueSpan() {
    return Objects.requireNonNullElse(value(), owner).span();
  }

  /** Whether the list or mapping under this key may be missing some of its members. */
  public boolean isBroken() {
    Node value = value();
    return value != null && value.broken();
  }

  public Optional<Scalar> scalar() {
    return value() instanceof Scalar found ? Optional.of(found) : Optional.empty();
  }

  /** Empty if absent. */
  public String text() {
    return value() instanceof Scalar found ? found.text() : "";
  }

  public List<Entry> entries() {
    return value() instanceof Mapping found ? found.entries() : List.of();
  }

  /** One of {@link #entries}, as a key in its turn. */
  public SectionKey keyOf(Entry entry) {
    // The keys of a map keep their case in JSON too; only a struct's do not.
    return new SectionKey(Objects.requireNonNull(value()), entry.name(), false);
  }

  /** The items of a list that are not null. */
  List<Node> items() {
    return GoMapping.itemsOf(value());
  }

  List<String> texts() {
    return GoMapping.textsOf(value());
  }

  Optional<Double> number() {
    return GoMapping.numberOf(value());
  }

  /** A fraction is cut off. */
  OptionalInt integer() {
    Optional<Double> number = number();
    return number.isPresent() ? OptionalInt.of(number.get().intValue()) : OptionalInt.empty();
  }

  /** Nothing for zero, which means "not set". */
  Optional<Duration> duration() {
    Optional<Duration> duration = WholeDurations.parse(text());
    return duration.isPresent() && duration.get().isZero() ? Optional.empty() : duration;
  }
}
