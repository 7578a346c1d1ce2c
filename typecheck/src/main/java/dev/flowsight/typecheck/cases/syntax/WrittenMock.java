package dev.flowsight.typecheck.cases.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.values.Durations;
import dev.flowsight.typecheck.values.PlainValues;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One mock, in a test file or a mock file. */
public record WrittenMock(Node node) {
  /** The mocks by step id in a mock file. They stand under {@code steps}, or at the top. */
  public static Node stepsIn(Node file) {
    Node root = Merges.apply(file);
    return root.entries().size() == 1
        ? root.get(MockKeys.steps(List.of()).name()).orElse(root)
        : root;
  }

  /** The mocks of one step, for its successive calls. */
  public static List<WrittenMock> of(Entry step) {
    List<WrittenMock> mocks = new ArrayList<>();
    for (Node item : step.value().items()) {
      mocks.add(new WrittenMock(item));
    }
    return mocks.isEmpty() ? List.of(new WrittenMock(step.value())) : mocks;
  }

  /** The plain value of each key but {@code delay}. */
  public Map<String, @Nullable Object> fields() {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    for (Entry entry : node.entries()) {
      fields.put(entry.name(), PlainValues.of(entry.value()));
    }
    fields.remove(MockKeys.DELAY.name());
    return fields;
  }

  /** Empty if what is written is no time. */
  public Optional<Duration> delay() {
    Object written = "0";
    for (Entry entry : node.entries()) {
      written =
          entry.name().equals(MockKeys.DELAY.name()) ? PlainValues.of(entry.value()) : written;
    }
    return Durations.parseLimit(String.valueOf(written));
  }
}
