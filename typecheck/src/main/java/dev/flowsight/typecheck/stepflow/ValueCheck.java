package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.keys.Slots;
import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Walks a step's input or a flow's output: checks it against a type, and infers its own. */
final class ValueCheck extends Decoding implements StructureCheck.Hook {
  private final FlowScope scope;
  private final FileContext file;
  private final Lowering lower;
  private final Grammar grammar;
  private final String slot;
  private final Map<Node, Type> types = new IdentityHashMap<>();
  private final Map<Node, SymbolId> consumers = new IdentityHashMap<>();

  /** The conditions that hold where the walk is. */
  private final List<Node> tested = new ArrayList<>();

  private final StructureCheck shapes;
  private ReferenceCheck.Use use;
  private Severity severity = Severity.ERROR;
  private boolean certain = true;
  private Result.@Nullable Signature flow;
  private @Nullable Path imported;

  ValueCheck(FlowScope scope, SymbolId consumer, String slot) {
    this.scope = scope;
    this.file = scope.file;
    this.lower = file.lower();
    this.grammar = file.grammar();
    this.slot = slot;
    this.use = new ReferenceCheck.Use(consumer, Edge.Kind.DATA, false, true);
    this.shapes = new StructureCheck(lower, this, this);
  }

  /** {@code faults} is how bad it is when the value does not fit. */
  Type check(Node node, Type expected, Span owner, Severity faults) {
    severity = faults;
    shapes.check(node, expected, owner);
    return typeOf(node);
  }

  Type condition(Node node, Span owner) {
    lower.cursor().expect(node.span(), Type.BOOL);
    return within(use.as(Edge.Kind.CONDITION), node, Type.UNKNOWN, owner);
  }

  /** For a default that upstream evaluates, and neither validates nor waits for. */
  Type lenient(Node node, Span owner) {
    return within(
        new ReferenceCheck.Use(use.consumer(), Edge.Kind.OPTIONAL, true, false),
        node,
        Type.UNKNOWN,
        owner);
  }

  /** References inside {@code node} lead to this symbol. */
  void feeds(Node node, SymbolId consumer) {
    consumers.put(node, consumer);
  }

  boolean isCertain() {
    return certain;
  }

  /** The flow that was written or imported in the value. */
  Result.@Nullable Signature flow() {
    return flow;
  }

  @Nullable Path imported() {
    return imported;
  }

  /** The result of the step whose blob id {@code node} reads. */
  Result storedBy(@Nullable Node node) {
    Form form = node == null ? Form.DATA : grammar.form(node);
    if (node == null || !form.isReference()) {
      return Result.UNKNOWN;
    }
    Ref ref = Ref.read(node, form, grammar);
    return ref.source() == Ref.Source.STEP
            && !ref.onSkip().useDefault()
            && ref.path().toString().equals("$.blob_id")
        ? scope.step(slot, ref.name()).result()
        : Result.UNKNOWN;
  }

  void unevaluated(Node data, String key) {
    List<Ref> references = grammar.references(data);
    if (!references.isEmpty()) {
      lower.add(
          Finding.warning(
                  Code.UNEVALUATED_REFERENCE,
                  StructureCheck.head(references.get(0).node()),
                  Spelling.quote(key) + " is plain data, so this reference is not evaluated")
              .withHelp(
                  grammar.isNew()
                      ? "leave the default out, and read the step with $coalesce"
                      : ""));
    }
  }

  @Override
  public Severity faults() {
    return severity;
  }

  @Override
  public Severity unknownKey(boolean nearMiss) {
    return Severity.WARNING;
  }

  @Override
  public Finding explainUnknownKey(Finding finding, Entry entry, Type.Struct owner) {
    return owner.id().equals("openai") && entry.name().equals("model")
        ? finding.withHelp("upstream always calls gpt-3.5-turbo")
        : finding;
  }

  @Override
  public boolean handles(Node node, Type expected, Span owner) {
    SymbolId consumer = consumers.get(node);
    if (consumer != null) {
      use = new ReferenceCheck.Use(consumer, use.kind(), use.guarded(), use.waits());
    }
    Form form = grammar.form(node);
    if (form == Form.DATA) {
      DataKeys data = new DataKeys(scope);
      data.check(node, expected);
      if (expected == Slots.FLOW && data.refusesUnwrapped(node)) {
        types.put(node, Type.UNKNOWN);
        return true;
      }
      return false;
    }
    types.put(node, expression(node, form, expected, owner));
    return true;
  }

  /** Also checks the expressions under keys that the expected type does not have. */
  Type typeOf(Node node) {
    Type type = types.get(node);
    if (type != null) {
      return type;
    }
    if (grammar.form(node) != Form.DATA) {
      handles(node, Type.UNKNOWN, StructureCheck.head(node));
      return typeOf(node);
    }
    use =
        consumers.containsKey(node)
            ? new ReferenceCheck.Use(
                Objects.requireNonNull(consumers.get(node)), use.kind(), use.guarded(), use.waits())
            : use;
    List<Field> fields = new ArrayList<>();
    for (Entry entry : node.entries()) {
      fields.add(Field.required(entry.name(), typeOf(entry.value()), ""));
    }
    List<Type> items = new ArrayList<>();
    for (Node item : node.items()) {
      items.add(typeOf(item));
    }
    if (node.broken() || DataKeys.hasNearMiss(node)) {
      type = Type.UNKNOWN;
    } else if (node instanceof Scalar scalar) {
      type = PlainValues.typeOf(PlainValues.scalar(scalar));
    } else {
      type =
          node instanceof Mapping
              ? Type.struct("", fields)
              : Type.list(items.size() > 16 ? Type.UNKNOWN : Type.union(items));
    }
    types.put(node, type);
    return type;
  }

  private Type within(ReferenceCheck.Use inner, Node node, Type expected, Span owner) {
    ReferenceCheck.Use outer = use;
    use = inner;
    shapes.check(node, expected, owner);
    Type type = typeOf(node);
    use = outer;
    return type;
  }

  private Type expression(Node node, Form form, Type expected, Span owner) {
    Entry opener = node.entry(form.key()).orElseThrow();
    Type.Struct keys = file.keys().expressions().of(form);
    lower.add(new Token(opener.nameSpan(), Token.Kind.KEYWORD));
    if (form.isReference()) {
      return reference(node, form, expected);
    }
    new StructureCheck(lower, scope.reading(node), (value, type, at) -> type == Slots.VALUE)
        .checkInside(node, keys, opener.nameSpan());
    Node operand = opener.value();
    Type type =
        switch (form) {
          case LITERAL -> literal(operand, expected, owner);
          case IMPORT -> imported(node, opener);
          case IF -> {
            within(
                new ReferenceCheck.Use(use.consumer(), Edge.Kind.CONDITION, true, use.waits()),
                operand,
                Type.UNKNOWN,
                opener.nameSpan());
            Branches.checkCondition(lower, operand);
            tested.add(operand);
            Type chosen = branch(node, "then", expected, Type.UNKNOWN);
            tested.remove(tested.size() - 1);
            yield Type.union(List.of(chosen, branch(node, "else", expected, Type.NULL)));
          }
          default -> coalesce(opener, expected);
        };
    lower.cursor().describe(node.span(), "", type, "");
    return type;
  }

  private Type branch(Node choice, String key, Type expected, Type absent) {
    Entry entry = choice.entry(key).orElse(null);
    return entry == null
        ? absent
        : within(use.as(Edge.Kind.ONE_OF), entry.value(), expected, entry.nameSpan());
  }

  private Type coalesce(Entry opener, Type expected) {
    List<Node> items = opener.value().items();
    if (!(opener.value() instanceof Sequence)) {
      if (opener.value() instanceof Scalar scalar && scalar.isNull()) {
        lower.add(
            Finding.error(Code.TYPE_MISMATCH, opener.nameSpan(), "expected a list, found nothing"));
      }
      typeOf(opener.value());
      return Type.UNKNOWN;
    }
    List<Type> found = new ArrayList<>();
    for (Node item : items) {
      boolean last = item == items.get(items.size() - 1);
      if (!last) {
        Branches.checkFallback(scope, item);
      }
      Type type =
          within(
              use.as(Edge.Kind.OPTIONAL),
              item,
              Types.isVague(expected) || last ? expected : Type.union(List.of(expected, Type.NULL)),
              StructureCheck.head(item));
      for (Type one : type instanceof Type.Union union ? union.members() : List.of(type)) {
        if (last || one != Type.NULL) {
          found.add(one);
        }
      }
    }
    return items.isEmpty() ? Type.NULL : Type.union(found);
  }

  private Type literal(Node data, Type expected, Span owner) {
    if (expected == Slots.FLOW && flow == null) {
      flow = FlowCheck.nested(scope, data, use.consumer());
      return Type.UNKNOWN;
    }
    new StructureCheck(lower, this).check(data, expected, owner);
    return PlainValues.typeOf(PlainValues.of(data));
  }

  private Type imported(Node node, Entry opener) {
    if (!(opener.value() instanceof Scalar alias)) {
      lower.add(LiteralCheck.mismatch(opener.value(), Type.text(), Severity.ERROR));
      return Type.UNKNOWN;
    }
    lower.add(Reference.to(lower.id(SymbolId.Kind.INCLUDE, "", alias.text()), alias.textSpan()));
    Analysis other = scope.imported(alias.text()).orElse(null);
    boolean portable =
        other != null
            && other.errors().isEmpty()
            && other.exported() instanceof Grammar its
            && its.generation() == grammar.generation();
    file.add(
        FileContext.documentedOnly(
            opener.nameSpan(), "upstream has no imports, and takes this as data"),
        portable && other != null
            ? file.ports().inlined(node, other.document().root())
            : Optional.empty());
    if (other != null) {
      imported = other.file();
      flow =
          new Result.Signature(
              other.model().input(),
              other.model().outputs().getOrDefault("output", Type.UNKNOWN),
              false);
    }
    return Type.UNKNOWN;
  }

  private Type reference(Node node, Form form, Type expected) {
    Ref ref = Ref.read(node, form, grammar);
    ReferenceCheck.Use here =
        ref.onSkip().useDefault() && use.kind() == Edge.Kind.DATA
            ? use.as(Edge.Kind.OPTIONAL)
            : use;
    if (Branches.isTested(grammar, ref, tested)) {
      here = new ReferenceCheck.Use(here.consumer(), here.kind(), true, here.waits());
    }
    Result read = new ReferenceCheck(scope, slot, ref, here).check(form);
    certain &= read.certain();
    List<Type> alternatives = new ArrayList<>(List.of(read.type()));
    Node fallback = ref.fallback();
    if (fallback != null) {
      alternatives.add(
          form == Form.VARIABLE
              ? within(
                  use.as(Edge.Kind.OPTIONAL), fallback, expected, StructureCheck.head(fallback))
              : PlainValues.typeOf(PlainValues.of(fallback)));
    }
    Node standIn = ref.onSkip().value();
    if (ref.onSkip().useDefault() && standIn != null && ref.onSkip().documented()) {
      alternatives.add(
          within(use.as(Edge.Kind.OPTIONAL), standIn, Type.UNKNOWN, StructureCheck.head(standIn)));
    } else if (ref.onSkip().useDefault()) {
      alternatives.add(standIn == null ? Type.NULL : PlainValues.typeOf(PlainValues.of(standIn)));
      if (standIn != null) {
        unevaluated(standIn, "defaultValue");
      }
    }
    String why = Assignability.mismatch(read.type(), expected).orElse(null);
    if (why != null && read.type() != Type.NULL) {
      Span span =
          ref.pathText() != null && !ref.pathText().isAbsent()
              ? ref.pathText().span()
              : ref.nameSpan();
      lower.add(
          Finding.of(read.certain() ? severity : Severity.WARNING, Code.TYPE_MISMATCH, span, why));
    }
    Type type = Type.union(alternatives);
    lower.cursor().describe(node.span(), "", type, "");
    return type;
  }
}
