package dev.flowsight.runner.stepflow.plugins;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.values.CompactJson;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.stepflow.config.Config;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Objects;

/** A plugin of type {@code mock}. Each behaviour is keyed by a whole input. */
record MockHost(Node plugin) implements ComponentHost {
  @Override
  public List<Listing> components() {
    return plugin.entries("components").stream()
        .map(
            entry ->
                new Listing(
                    (entry.name().startsWith("/") ? "" : "/") + entry.name(), "", null, null))
        .toList();
  }

  @Override
  public FlowResult execute(Call call) throws ComponentError {
    for (Entry behaviour :
        Config.mocked(plugin, call.component())
            .map(entry -> entry.value().entries("behaviors"))
            .orElse(List.of())) {
      if (Objects.equals(PlainValues.of(behaviour.key()), call.input())) {
        return FlowResult.fromJson(PlainValues.of(behaviour.value()))
            .orElseThrow(
                () ->
                    ComponentError.unreachable(
                        behaviour
                            .value()
                            .text("error")
                            .orElse("the mock's behaviour has no outcome")));
      }
    }
    throw ComponentError.unreachable(
        "the mock "
            + call.component()
            + " has no behaviour for "
            + CompactJson.write(call.input()));
  }
}
