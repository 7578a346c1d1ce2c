package dev.flowsight.runner.stepflow.hosts.plugins;

import dev.flowsight.runner.stepflow.hosts.ComponentError;
import dev.flowsight.runner.stepflow.hosts.ComponentHost;
import dev.flowsight.runner.stepflow.values.FlowResult;
import dev.flowsight.typecheck.stepflow.syntax.ConfigPlugin;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.SerdeJson;
import java.util.List;
import java.util.Objects;

/** A plugin of type {@code mock}. Each behaviour is keyed by a whole input. */
record MockHost(ConfigPlugin plugin) implements ComponentHost {
  @Override
  public List<Listing> components() {
    return plugin.mocks().stream()
        .map(mock -> new Listing(mock.path(), mock.path(), "", null, null))
        .toList();
  }

  @Override
  public FlowResult execute(Call call) throws ComponentError {
    for (MockComponent.Behavior behavior :
        plugin.mock(call.component()).map(MockComponent::behaviors).orElse(List.of())) {
      if (Objects.equals(SerdeYaml.of(behavior.input()), call.input())) {
        return FlowResult.fromJson(SerdeYaml.of(behavior.outcome()))
            .orElseThrow(
                () ->
                    ComponentError.unreachable(
                        behavior.fault().orElse("the mock's behaviour has no outcome")));
      }
    }
    throw ComponentError.unreachable(
        "the mock " + call.component() + " has no behaviour for " + SerdeJson.write(call.input()));
  }
}
