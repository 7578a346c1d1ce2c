package dev.flowsight.typecheck.cases.syntax;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.CaseKeys;
import dev.flowsight.typecheck.values.Durations;
import dev.flowsight.typecheck.values.PlainValues;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** One item of a test file's {@code cases}. */
public record WrittenCase(Node node) {
  public Optional<Scalar> name() {
    return node.scalar(CaseKeys.NAME.name());
  }

  public Optional<Node> input() {
    return node.get(CaseKeys.INPUT.name());
  }

  public Optional<Node> args() {
    return node.get(CaseKeys.ARGS.name());
  }

  /** A lone word is a list of one. */
  public List<Node> words() {
    Node args = args().orElse(null);
    return args == null ? List.of() : args instanceof Scalar ? List.of(args) : args.items();
  }

  public Optional<Node> mocks() {
    return node.get(CaseKeys.MOCKS.name());
  }

  public boolean isMocked() {
    return !Boolean.FALSE.equals(
        node.scalar(CaseKeys.MOCK.name()).map(PlainValues::scalar).orElse(true));
  }

  public Optional<Node> config() {
    return node.get(CaseKeys.CONFIG.name());
  }

  public Optional<Duration> timeout() {
    return node.text(CaseKeys.TIMEOUT.name()).flatMap(Durations::parseLimit);
  }

  /** One that asks for nothing, if the case has none. */
  public Expectation expect() {
    return new Expectation(
        node.get(CaseKeys.EXPECT.name())
            .orElseGet(() -> new Mapping(List.of(), node.span(), null, false, false)));
  }
}
