package dev.flowsight.typecheck.jigspec.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.jigspec.context.TemplateRoots;
import dev.flowsight.typecheck.jigspec.expressions.TemplateTyping;
import dev.flowsight.typecheck.jigspec.keys.JigSpecDecoding;
import dev.flowsight.typecheck.jigspec.keys.JigSpecKeys;
import dev.flowsight.typecheck.jigspec.syntax.ShorthandSchemas;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.LaterDocuments;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Checks a pipeline: its declarations, its result, and each step as a unit. */
public final class WorkflowCheck implements StructureCheck.Hook {
  private final Lowering lower;
  private final Node root;
  private final Node pipeline;
  private final TemplateRoots names;
  private final Decoding reading = new JigSpecDecoding();

  public WorkflowCheck(Lowering lower) {
    this.lower = lower;
    this.root = Merges.apply(lower.root());
    this.pipeline = root.get("pipeline").orElse(root);
    this.names = new TemplateRoots(lower, pipeline);
  }

  public void run() {
    LaterDocuments.report(lower, "flowsight");
    declare();
    new StructureCheck(lower, reading, this).checkRoot(root, JigSpecKeys.FILE);
    ApprovalCheck.check(lower, names, pipeline);
    lower.inputType(names.namespace("input"));
    if (root instanceof Scalar scalar && scalar.isNull()) {
      lower.add(Finding.error(Code.MISSING_KEY, root.span(), "the key \"pipeline\" is missing"));
    }
    if (pipeline != root
        && pipeline instanceof Mapping
        && !pipeline.broken()
        && TemplateRoots.nameOf(pipeline).isEmpty()) {
      lower.add(
          Finding.warning(
              Code.MISSING_KEY,
              root.entry("pipeline").orElseThrow().nameSpan(),
              "the key \"name\" is missing"));
    }
    Scalar policy = pipeline.scalar("on_error").orElse(null);
    if (policy != null && policy.text().equals("rollback")) {
      lower.add(
          Finding.warning(
              Code.INEFFECTIVE_VALUE,
              policy.textSpan(),
              "JigSpec does not implement \"rollback\", so nothing is undone"));
    }
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    if (expected == JigSpecKeys.STEP) {
      step(value);
    } else if (expected == JigSpecKeys.RESULT && !(value instanceof Sequence)) {
      result(pipeline.entry("output").orElseThrow().nameSpan(), value);
    } else {
      if (value instanceof Scalar scalar && scalar.text().contains("{{")) {
        return expected != JigSpecKeys.WORD
            && !(expected instanceof Type.Struct
                || expected instanceof Type.ListOf
                || expected instanceof Type.MapOf);
      } else if (value instanceof Scalar scalar) {
        SettingCheck.check(lower, scalar, expected);
      }
      return false;
    }
    return true;
  }

  private void step(Node node) {
    if (node instanceof Scalar scalar && scalar.isNull()) {
      lower.add(
          Finding.error(Code.MISSING_KEY, node.span(), "a step needs \"name\" and \"action\""));
    }
    lower.unit(
        TemplateRoots.nameOf(node),
        node,
        "",
        () -> {
          new StepCheck(lower, names, reading, node).run();
          return "";
        });
  }

  private void declare() {
    Map<String, Field> inputs = Types.fields(names.namespace("input"));
    for (Entry entry : pipeline.entries("input")) {
      Field field = inputs.get(entry.name());
      lower.add(
          Symbol.of(
                  lower.id(SymbolId.Kind.INPUT, "", entry.name()),
                  entry.nameSpan(),
                  entry.span(),
                  field == null ? Type.UNKNOWN : field.type())
              .described("", field == null ? "" : field.help()));
      if (entry.value().get("type").orElse(entry.value()) instanceof Scalar type
          && !type.isNull()
          && !ShorthandSchemas.TYPES.contains(type.text())) {
        lower.add(
            Finding.hint(
                    Code.INVALID_VALUE,
                    type.textSpan(),
                    "the docs show no type "
                        + Spelling.quote(type.text())
                        + ", so this field is not checked")
                .suggesting(type.text(), ShorthandSchemas.TYPES));
      }
    }
    for (Node item : pipeline.items("secrets")) {
      if (item instanceof Scalar secret) {
        lower.add(
            Symbol.of(
                lower.id(SymbolId.Kind.SECRET, "", secret.text()),
                secret.textSpan(),
                secret.span(),
                Type.text()));
      }
    }
    for (Entry entry : pipeline.entries("config")) {
      if (!JigSpecKeys.CONFIG.fields().containsKey(entry.name())) {
        lower.add(
            Symbol.of(
                names.settingId(entry.name()),
                entry.nameSpan(),
                entry.span(),
                PlainValues.typeOf(PlainValues.of(entry.value()))));
      }
    }
    gapUnlessList("secrets", SymbolId.Kind.SECRET, pipeline.broken());
    gapUnlessList("steps", SymbolId.Kind.STEP, true);
  }

  private void gapUnlessList(String key, SymbolId.Kind kind, boolean ifAbsent) {
    Node list = pipeline.get(key).orElse(null);
    if (list == null ? ifAbsent : list.broken() || !(list instanceof Sequence)) {
      lower.add(new Gap(kind, "", StructureCheck.head(pipeline)));
    }
  }

  private void result(Span key, Node value) {
    if (!(value instanceof Mapping) || SettingCheck.isUnquotedTemplate(value)) {
      Symbol only = output("output", key, key.to(value.span()), value);
      lower.add(only.withNaming(Naming.fixed("stay \"output\", which is a key")));
      lower.outputType("output", only.type());
      return;
    }
    new StructureCheck(lower, reading).checkInside(value, Type.map(Type.UNKNOWN), key);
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
    Type type = typeOf(value, new TemplateTyping(lower, names, id, value, true));
    if (type != Type.UNKNOWN) {
      lower.add(new Inlay(key, type));
    }
    return Symbol.of(id, key, whole, type);
  }

  private Type typeOf(Node value, TemplateTyping references) {
    if (value instanceof Scalar scalar) {
      return scalar.text().contains("{{")
          ? references.check(scalar, Type.UNKNOWN)
          : PlainValues.typeOf(PlainValues.scalar(scalar));
    } else if (SettingCheck.isUnquotedTemplate(value)) {
      new StructureCheck(lower, reading).checkInside(value, Type.text(), value.span());
      return Type.UNKNOWN;
    }
    List<Type> items = new ArrayList<>();
    for (Node item : value.items()) {
      items.add(typeOf(item, references));
    }
    List<Field> fields = new ArrayList<>();
    for (Entry entry : value.entries()) {
      fields.add(Field.required(entry.name(), typeOf(entry.value(), references), ""));
    }
    return value instanceof Sequence ? Type.list(Type.union(items)) : Type.struct("", fields);
  }
}
