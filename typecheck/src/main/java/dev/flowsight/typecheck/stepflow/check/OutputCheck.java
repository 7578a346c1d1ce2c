package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.expressions.CheckedValue;
import dev.flowsight.typecheck.stepflow.expressions.ValueCheck;
import dev.flowsight.typecheck.stepflow.expressions.ValuePlace;
import dev.flowsight.typecheck.stepflow.syntax.ExpressionForm;
import dev.flowsight.typecheck.stepflow.syntax.FlowSchema;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Lowers a flow's {@code output}. Each key of an object is an output of its own. */
final class OutputCheck {
  static final String UNIT = "output";

  private OutputCheck() {}

  static ResultType check(FlowScope scope, Entry output, FlowSchema.Plain schema) {
    FileContext file = scope.file();
    Node value = output.value();
    Map<Node, SymbolId> consumers = new IdentityHashMap<>();
    List<Entry> parts =
        file.grammar().form(value) == ExpressionForm.DATA && !value.entries().isEmpty()
            ? value.entries()
            : List.of(output);
    for (Entry part : parts) {
      consumers.put(part.value(), scope.id(SymbolId.Kind.OUTPUT, part.name()));
    }
    Severity severity = file.grammar().documented() ? Severity.ERROR : Severity.WARNING;
    ValuePlace place = ValuePlace.of(UNIT, scope.id(SymbolId.Kind.OUTPUT, "output"), severity);
    CheckedValue checked =
        ValueCheck.check(scope, value, schema.type(), output.key().span(), place, consumers);
    for (Entry part : parts) {
      Type own = checked.typeOf(part.value());
      file.lower()
          .add(
              Symbol.of(
                  scope.id(SymbolId.Kind.OUTPUT, part.name()), part.nameSpan(), part.span(), own));
      if (!Types.isVague(own) && file.grammar().form(part.value()) != ExpressionForm.DATA) {
        file.lower().add(new Inlay(part.key().span(), own));
      }
    }
    return ResultType.of(checked.type(), checked.certain());
  }
}
