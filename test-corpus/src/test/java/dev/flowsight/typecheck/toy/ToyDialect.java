package dev.flowsight.typecheck.toy;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.recognition.Sign;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.toy.syntax.ToyStep;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import java.util.List;

/** A sixth language, which exists to show that one needs no edit outside its own packages. */
public final class ToyDialect implements Dialect {
  private static final Type KEYS =
      Type.struct(
          "workflow",
          Field.required(
              "verses",
              Type.map(
                  Type.struct(
                      "step",
                      Field.required("say", Type.text(), "The word that the step adds."),
                      Field.optional(
                          "after", Type.list(Type.text()), "The steps that speak first."))),
              "The steps, by name."));

  @Override
  public String name() {
    return "toy";
  }

  @Override
  public List<Sign> signs() {
    return List.of(Sign.declared("verses"));
  }

  @Override
  public Type keys() {
    return KEYS;
  }

  @Override
  public String skeleton() {
    return "verses:\n  first: {say: hello}\n";
  }

  @Override
  public void lower(Lowering lower) {
    new StructureCheck(lower, new Decoding()).checkRoot(lower.root(), KEYS);
    for (ToyStep step : ToyStep.allIn(lower.root())) {
      SymbolId id = lower.id(SymbolId.Kind.STEP, "", step.id());
      Span name = step.entry().nameSpan();
      lower.add(Symbol.of(id, name, name.to(step.entry().value().span()), Type.text()));
      for (Scalar earlier : step.after()) {
        lower.add(Reference.to(id.named(earlier.text()), earlier.textSpan()));
        lower.add(Edge.of(id.named(earlier.text()), id, Edge.Kind.ORDER, earlier.span()));
      }
    }
  }
}
