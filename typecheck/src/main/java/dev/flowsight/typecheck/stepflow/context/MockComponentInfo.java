package dev.flowsight.typecheck.stepflow.context;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.stepflow.syntax.MockComponent;
import dev.flowsight.typecheck.stepflow.syntax.StepflowConfig;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What is known of a component of a config's mock plugin. */
final class MockComponentInfo {
  private MockComponentInfo() {}

  /** A mock is not held to its schemas, so its results count beside them. */
  static ComponentInfo of(Path flow, StepflowConfig config, MockComponent mock) {
    Type declared = mock.schemas().outputType();
    List<Type> results = new ArrayList<>();
    if (!Types.isVague(declared)) {
      results.add(declared);
    }
    for (MockComponent.Behavior behavior : mock.behaviors()) {
      Node result = behavior.result().orElse(null);
      if (result != null && (Types.isVague(declared) || !describes(declared, result))) {
        results.add(PlainValues.typeOf(SerdeYaml.of(result)));
      }
    }
    Place place =
        config.file().equals(flow) ? null : new Place(config.file(), mock.entry().nameSpan());
    return new ComponentInfo(
        ComponentInfo.Status.KNOWN,
        null,
        mock.schemas().inputType(),
        Type.union(results),
        false,
        true,
        "A mock.",
        place,
        null);
  }

  private static boolean describes(Type type, Node value) {
    for (Entry entry : value.entries()) {
      Field field = Types.fields(type).get(entry.name());
      if (field == null ? !Types.isVague(type) : !describes(field.type(), entry.value())) {
        return false;
      }
    }
    for (Node item : value.items()) {
      if (Types.resolve(type) instanceof Type.ListOf list && !describes(list.items(), item)) {
        return false;
      }
    }
    return Assignability.mismatch(PlainValues.typeOf(SerdeYaml.of(value)), type).isEmpty();
  }
}
