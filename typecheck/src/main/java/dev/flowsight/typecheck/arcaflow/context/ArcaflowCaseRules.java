package dev.flowsight.typecheck.arcaflow.context;

import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowMockKeys;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.values.Rejection;
import dev.flowsight.typecheck.arcaflow.values.Scalars;
import dev.flowsight.typecheck.cases.keys.CaseRole;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.Misfit;
import dev.flowsight.typecheck.cases.keys.MockKey;
import dev.flowsight.typecheck.cases.keys.MockKeys;
import dev.flowsight.typecheck.cases.keys.Nesting;
import dev.flowsight.typecheck.cases.keys.ResultDecoding;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What Arcaflow runs make of test cases and mocks. */
public final class ArcaflowCaseRules implements CaseRules {
  @Override
  public List<Field> mockKeys() {
    return List.of(ArcaflowMockKeys.OUTPUT_ID, ArcaflowMockKeys.DEPLOY_ERROR);
  }

  @Override
  public RunStep step(Analysis workflow, Symbol symbol) {
    Field stage = Types.fields(symbol.type()).get("outputs");
    Type.Struct outputs =
        stage != null && stage.type() instanceof Type.Struct found ? found : StepType.SOME_OBJECT;
    if (symbol.stages().start().equals(StepKind.FOREACH.start())) {
      MockKey output =
          MockKey.result(MockKeys.OUTPUT, typeOf(outputs, "success"), Misfit.TOLERATED);
      return RunStep.of(symbol, mock -> List.of(output)).running(Nesting.ofFile("/#/", symbol));
    }
    return RunStep.of(symbol, mock -> pluginKeys(outputs, mock));
  }

  /** A mock is held to the plugin's schema, if that is stored. */
  private static List<MockKey> pluginKeys(Type.Struct outputs, Node mock) {
    boolean known = outputs.rest() == null;
    Map<String, String> ids = new LinkedHashMap<>();
    outputs.fields().forEach((id, output) -> ids.put(id, output.help()));
    String chosen =
        mock.scalar(ArcaflowMockKeys.OUTPUT_ID.name())
            .filter(id -> !id.isNull())
            .map(Scalar::text)
            .orElseGet(() -> ArcaflowMockKeys.usualOutput(List.copyOf(ids.keySet()), known));
    Misfit misfit = known ? Misfit.REFUSED : Misfit.TOLERATED;
    return List.of(
        MockKey.result(MockKeys.OUTPUT, known ? typeOf(outputs, chosen) : Type.UNKNOWN, misfit),
        new MockKey(
            ArcaflowMockKeys.OUTPUT_ID.withType(
                new Type.Choice(Type.text().as(CaseRole.ANY_SCALAR), ids, !known)),
            misfit,
            false),
        MockKey.of(ArcaflowMockKeys.DEPLOY_ERROR));
  }

  private static Type typeOf(Type.Struct outputs, String id) {
    Field output = outputs.fields().get(id);
    return output == null ? Type.UNKNOWN : output.type();
  }

  @Override
  public ResultDecoding mockDecoding() {
    return new MockDecoding();
  }

  @Override
  public boolean hasOutputIds() {
    return true;
  }

  @Override
  public boolean readsConfig() {
    return true;
  }

  /** A mock is plain data, which the schema converts as it does a plugin's answer. */
  private static final class MockDecoding extends ResultDecoding {
    @Override
    public Type expected(Node value, Type declared) {
      return value instanceof Mapping || isAbsent(value, declared)
          ? declared
          : ArcaflowDecoding.unwrapped(declared);
    }

    @Override
    public Optional<Finding> scalarFault(Scalar scalar, Type expected) {
      Object value = PlainValues.scalar(scalar);
      if (value == null || !Scalars.isScalar(expected)) {
        return super.scalarFault(scalar, expected);
      }
      try {
        Scalars.convert(value, expected);
        return Optional.empty();
      } catch (Rejection rejection) {
        return ArcaflowDecoding.INPUT_FILE
            .scalarFault(scalar, expected)
            .or(
                () ->
                    Optional.of(
                        Finding.error(Code.TYPE_MISMATCH, scalar.span(), rejection.reason())));
      }
    }
  }
}
