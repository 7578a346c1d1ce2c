package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.jigspec.context.FileContext;
import dev.flowsight.typecheck.jigspec.expressions.TemplateTyping;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecTemplates;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;

/** Declares and types the pipeline's {@code output}: one value, or a mapping of named ones. */
final class OutputCheck {
  private final FileContext file;
  private final Lowering lower;

  OutputCheck(FileContext file) {
    this.file = file;
    this.lower = file.lower();
  }

  void check(Span key, Node value) {
    if (!(value instanceof Mapping) || JigSpecTemplates.isUnquoted(value)) {
      Symbol only = output("output", key, key.to(value.span()), value);
      lower.add(only.withNaming(Naming.fixed("stay \"output\", which is a key")));
      lower.outputType("output", only.type());
      return;
    }
    new StructureCheck(lower, file.decoding()).checkInside(value, Type.map(Type.UNKNOWN), key);
    List<Field> fields = new ArrayList<>();
    for (Entry entry : value.entries()) {
      Symbol output = output(entry.name(), entry.nameSpan(), entry.span(), entry.value());
      lower.add(output);
      fields.add(Field.required(entry.name(), output.type(), ""));
    }
    lower.outputType("output", Type.struct("", fields));
  }

  private Symbol output(String name, Span key, Span whole, Node value) {
    SymbolId id = lower.id(SymbolId.Kind.OUTPUT, "", name);
    // As in a step, what stands under the value's own "config" may be read as config.KEY.
    Node ownConfig = new JigSpecStep(value).config();
    Type type = typeOf(value, new TemplateTyping(file, id, ownConfig, true));
    if (type != Type.UNKNOWN) {
      lower.add(new Inlay(key, type));
    }
    return Symbol.of(id, key, whole, type);
  }

  private Type typeOf(Node value, TemplateTyping templates) {
    if (value instanceof Scalar scalar) {
      return JigSpecTemplates.occurIn(scalar)
          ? templates.check(scalar, Type.UNKNOWN)
          : PlainValues.typeOf(PlainValues.scalar(scalar));
    } else if (JigSpecTemplates.isUnquoted(value)) {
      new StructureCheck(lower, file.decoding()).checkInside(value, Type.text(), value.span());
      return Type.UNKNOWN;
    }
    List<Type> items = new ArrayList<>();
    for (Node item : value.items()) {
      items.add(typeOf(item, templates));
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : value.entries()) {
      fields.add(Field.required(entry.name(), typeOf(entry.value(), templates), ""));
    }
    return value instanceof Sequence ? Type.list(Type.union(items)) : Type.struct("", fields);
  }
}
