package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.Durations;
import dev.flowsight.typecheck.values.JsonFields;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The published docs' {@code limits}. With no node there are none. */
public record FlowLimits(@Nullable Node node) {
  public Optional<Scalar> writtenTime() {
    return node == null ? Optional.empty() : node.scalar("max_execution_time");
  }

  public Optional<Scalar> writtenBlobSize() {
    return node == null ? Optional.empty() : node.scalar("max_blob_size");
  }

  public @Nullable Duration maxTime() {
    return writtenTime().map(Scalar::text).flatMap(Durations::parseLimit).orElse(null);
  }

  /** {@link Long#MAX_VALUE} if there is no limit. */
  public long maxSteps() {
    return JsonFields.number(
        node == null ? null : node.get("max_steps").map(SerdeYaml::of).orElse(null),
        Long.MAX_VALUE);
  }

  /** {@link Long#MAX_VALUE} if there is no limit. */
  public long maxBlobBytes() {
    return writtenBlobSize().map(Scalar::text).flatMap(FlowLimits::bytes).orElse(Long.MAX_VALUE);
  }

  /** {@code 100Mi}, {@code 2kB}, or a number of bytes. */
  public static Optional<Long> bytes(String text) {
    Matcher size =
        Pattern.compile("([0-9]+(?:\\.[0-9]+)?) ?(?:([KMGT])(I?))?B?")
            .matcher(text.toUpperCase(Locale.ROOT));
    if (!size.matches()) {
      return Optional.empty();
    }
    int power = size.group(2) == null ? 0 : "KMGT".indexOf(size.group(2)) + 1;
    return Optional.of(
        (long)
            (Double.parseDouble(size.group(1))
                * Math.pow("I".equals(size.group(3)) ? 1024 : 1000, power)));
  }
}
