package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.fixes.YamlRewrites;
import dev.flowsight.typecheck.arcaflow.keys.Discriminators;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.rules.InvalidDefaultRule;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.arcaflow.values.Floats;
import dev.flowsight.typecheck.arcaflow.values.YamlAsText;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Reads a scope, declares its objects and properties, and checks what its keys alone do not show.
 */
public final class ScopeCheck {
  private final FileContext context;
  private final Lowering lower;
  private final String owner;
  private String rootKey = "";
  private boolean damaged;

  /** A scope and the objects that its refs can name. */
  private record Objects(String scope, Map<String, Type> types) {}

  /** {@code owner} is empty for the input, and otherwise names an output's schema. */
  public ScopeCheck(FileContext context, String owner) {
    this.context = context;
    this.lower = context.lower;
    this.owner = owner;
  }

  public Type run(Node scope) {
    rootKey = scope.text("root").orElse("");
    damaged = FileContext.isDamaged(scope);
    List<Object> source = new ArrayList<>(List.of(lower.file(), owner));
    ScopeTypes.Namespaces namespaces =
        (namespace, id) -> {
          Type found = new NamespaceCheck(context).find(namespace, id);
          source.add(found);
          return found;
        };
    Type type =
        new ScopeTypes(namespaces, this::origin, source).typeOf(YamlAsText.ofWorkflow(scope));
    scope(scope, type, owner);
    return type;
  }

  /** A property is scoped by the names of the objects, properties and members above it. */
  private SymbolId origin(List<String> path) {
    String scope = owner;
    for (int i = 0; i + 2 < path.size(); i++) {
      if (List.of("objects", "properties", "types").contains(path.get(i))) {
        scope = inner(scope, path.get(++i));
      }
    }
    return property(scope, path.get(path.size() - 1));
  }

  private SymbolId property(String scope, String name) {
    return owner.isEmpty() && scope.equals(rootKey)
        ? lower.id(SymbolId.Kind.INPUT, "", name)
        : lower.id(SymbolId.Kind.FIELD, scope, name);
  }

  private static String inner(String scope, String name) {
    return scope.isEmpty() ? name : scope + "/" + name;
  }

  private void scope(Node node, Type type, String scope) {
    var objects = new Objects(scope, ScopeTypes.objects(type));
    Optional<Node> declared = node.get("objects");
    if (!(declared.orElse(null) instanceof Mapping mapping) || mapping.broken()) {
      lower.add(new Gap(SymbolId.Kind.OBJECT, scope, node.span()));
    }
    Optional<Scalar> root = node.scalar("root");
    root.ifPresent(name -> refer(name, scope));
    for (Entry entry : Workflow.firstEntries(declared)) {
      SymbolId id = lower.id(SymbolId.Kind.OBJECT, scope, entry.name());
      Type object = objects.types().getOrDefault(entry.name(), Type.UNKNOWN);
      lower.add(Symbol.of(id, entry.nameSpan(), entry.span(), object).withNaming(FileContext.IDS));
      Scalar written = entry.value().scalar("id").orElse(null);
      if (written != null && !written.text().equals(entry.name())) {
        lower
            .cursor()
            .offer(
                written.textSpan(),
                () -> List.of(Candidate.of(Candidate.Kind.SYMBOL, entry.name(), object, "")));
      }
      if (written != null && written.text().equals(entry.name())) {
        refer(written, scope);
      } else if (written != null
          && !written.isAbsent()
          && entry.name().equals(node.text("root").orElse(""))) {
        lower.add(
            Finding.error(
                    Code.INVALID_VALUE,
                    written.textSpan(),
                    "the root object's id must equal its key, " + Spelling.quote(entry.name()))
                .withFix(
                    Fix.replace(
                        "Change to " + Spelling.quote(entry.name()),
                        written.textSpan(),
                        entry.name(),
                        false)));
      }
      object(entry.value(), object, id.inner(), objects);
    }
  }

  private void refer(Scalar name, String scope) {
    Reference reference =
        Reference.to(lower.id(SymbolId.Kind.OBJECT, scope, name.text()), name.textSpan());
    lower.add(
        damaged || name.text().isEmpty() || name.tag() != null
            ? reference.whenMissing(null)
            : reference);
  }

  private void object(Node node, Type type, String scope, Objects objects) {
    Map<String, Field> fields = Types.fields(type);
    Optional<Node> properties = node.get("properties");
    for (Entry entry : Workflow.firstEntries(properties)) {
      Field field =
          fields.getOrDefault(entry.name(), Field.required(entry.name(), Type.UNKNOWN, ""));
      lower.add(
          Symbol.of(property(scope, entry.name()), entry.nameSpan(), entry.span(), field.type())
              .described(Types.name(field.type()), field.help())
              .withNaming(FileContext.IDENTIFIERS));
      Node property = entry.value();
      property.scalar("default").ifPresent(text -> InvalidDefaultRule.check(lower, text, field));
      siblings(property, field, scope, !properties.orElseThrow().broken());
      property
          .get("type")
          .ifPresent(declared -> type(declared, field.type(), inner(scope, entry.name()), objects));
    }
  }

  private void siblings(Node property, Field field, String scope, boolean complete) {
    for (String rule : List.of("required_if", "required_if_not", "conflicts")) {
      for (Node item : property.items(rule)) {
        if (item instanceof Scalar name) {
          lower.add(
              Reference.to(property(scope, name.text()), name.textSpan())
                  .whenMissing(complete ? Severity.WARNING : null));
        }
      }
      boolean idle = !rule.equals("conflicts") && field.required() && field.defaultText() == null;
      if (idle && !property.items(rule).isEmpty() && !property.has("required")) {
        Entry entry = property.entry(rule).orElseThrow();
        Edit edit = new YamlRewrites(lower.text()).insertBefore(property, entry, "required: false");
        lower.add(
            Finding.warning(
                    Code.INEFFECTIVE_VALUE,
                    entry.nameSpan(),
                    rule
                        + " has no effect, because a property is always required unless it says otherwise")
                .withFix(new Fix("Add required: false", List.of(edit), false)));
      }
    }
  }

  private void type(Node node, Type type, String scope, Objects objects) {
    switch (node.text("type_id").orElse("")) {
      case "list" ->
          node.get("items")
              .ifPresent(
                  items ->
                      type(
                          items,
                          type instanceof Type.ListOf list ? list.items() : Type.UNKNOWN,
                          scope,
                          objects));
      case "map" ->
          node.get("values")
              .ifPresent(
                  values ->
                      type(
                          values,
                          type instanceof Type.MapOf map ? map.values() : Type.UNKNOWN,
                          scope,
                          objects));
      case "object" -> object(node, type, scope, objects);
      case "scope" -> scope(node, type, scope);
      case "ref" -> ref(node, objects);
      case "one_of_string", "one_of_int" -> oneOf(node, type, scope, objects);
      default -> {}
    }
    OptionalDouble min = Floats.parse(node.text("min").orElse(""));
    OptionalDouble max = Floats.parse(node.text("max").orElse(""));
    if (min.isPresent() && max.isPresent() && min.getAsDouble() > max.getAsDouble()) {
      lower.add(
          Finding.warning(
              Code.INVALID_VALUE,
              node.get("min").orElseThrow().span(),
              "min is above max, so no value can fit"));
    }
  }

  private void ref(Node node, Objects objects) {
    Optional<Scalar> namespace = node.scalar("namespace");
    if (namespace.isPresent()) {
      new NamespaceCheck(context).check(namespace.get(), node.scalar("id"));
    }
    if (namespace.isEmpty() || namespace.get().text().isEmpty()) {
      node.scalar("id").ifPresent(id -> refer(id, objects.scope()));
    }
  }

  private void oneOf(Node node, Type type, String scope, Objects objects) {
    Map<String, Type> members = type instanceof Type.OneOf oneOf ? oneOf.members() : Map.of();
    for (Entry member : Workflow.firstEntries(node.get("types"))) {
      type(
          member.value(),
          members.getOrDefault(member.name(), Type.UNKNOWN),
          inner(scope, member.name()),
          objects);
      if (!member.value().text("namespace").orElse("").isEmpty() && owner.isEmpty()) {
        lower.add(
            Finding.error(
                    Code.ENGINE_DEFECT,
                    member.nameSpan(),
                    "the engine crashes on a one-of member that is a ref into a namespace")
                .withHelp("declare the object in this scope"));
      }
    }
    if (!(type instanceof Type.OneOf oneOf)) {
      return;
    }
    Entry field = node.entry("discriminator_field_name").orElseThrow();
    Optional<String> fault =
        FileContext.isDamaged(node) ? Optional.empty() : Discriminators.fault(oneOf);
    if (fault.isPresent()) {
      Finding finding =
          Finding.error(Code.INVALID_DISCRIMINATOR, field.value().span(), fault.get());
      Edit edit =
          node.get("discriminator_inlined")
              .map(value -> new Edit(value.span(), "true"))
              .orElse(
                  new YamlRewrites(lower.text())
                      .insertBefore(node, field, "discriminator_inlined: true"));
      lower.add(
          Discriminators.fitsInlined(oneOf)
              ? finding.withFix(new Fix("Set discriminator_inlined: true", List.of(edit), true))
              : finding);
    } else if (oneOf.key() instanceof Type.Int && owner.isEmpty()) {
      lower.add(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  node.get("type_id").orElseThrow().span(),
                  "the engine fails on any one_of_int value that is given in YAML")
              .withHelp("use one_of_string"));
    }
  }
}
