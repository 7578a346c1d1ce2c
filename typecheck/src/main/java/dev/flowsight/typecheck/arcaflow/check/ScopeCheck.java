package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.rules.AlwaysSetSiblingRule;
import dev.flowsight.typecheck.arcaflow.rules.IdleRequirementRule;
import dev.flowsight.typecheck.arcaflow.rules.InvalidDefaultRule;
import dev.flowsight.typecheck.arcaflow.rules.InvalidDiscriminatorRule;
import dev.flowsight.typecheck.arcaflow.syntax.PropertyDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.ScopeDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.TypeDeclaration;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.arcaflow.values.Floats;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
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
final class ScopeCheck {
  private final FileContext context;
  private final Lowering lower;
  private final String owner;
  private final ScopeDeclaration top;
  private final String rootKey;
  private final boolean damaged;

  /** A scope and the objects that its refs can name. */
  private record Objects(String scope, Map<String, Type> types) {}

  /** {@code owner} is empty for the input, and otherwise names an output's schema. */
  ScopeCheck(FileContext context, String owner, ScopeDeclaration top) {
    this.context = context;
    this.lower = context.lower();
    this.owner = owner;
    this.top = top;
    this.rootKey = top.rootKey();
    this.damaged = WorkflowMappings.isDamaged(top.node());
  }

  Type run() {
    List<Object> source = new ArrayList<>(List.of(lower.file(), owner));
    ScopeTypes.Namespaces namespaces =
        (namespace, id) -> {
          Type found = new NamespaceCheck(context).find(namespace, id);
          source.add(found);
          return found;
        };
    Type type = new ScopeTypes(namespaces, this::origin, source).typeOf(top.plain());
    scope(top, type, owner);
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

  private void scope(ScopeDeclaration written, Type type, String scope) {
    var objects = new Objects(scope, ScopeTypes.objects(type));
    Optional<Node> declared = written.objects();
    if (!(declared.orElse(null) instanceof Mapping mapping) || mapping.broken()) {
      lower.add(new Gap(SymbolId.Kind.OBJECT, scope, written.node().span()));
    }
    Optional<Scalar> root = written.root();
    root.ifPresent(name -> refer(name, scope));
    for (Entry entry : WorkflowMappings.firstEntries(declared)) {
      SymbolId id = lower.id(SymbolId.Kind.OBJECT, scope, entry.name());
      Type object = objects.types().getOrDefault(entry.name(), Type.UNKNOWN);
      lower.add(
          Symbol.of(id, entry.nameSpan(), entry.span(), object).withNaming(ArcaflowNaming.IDS));
      var declaration = new TypeDeclaration(entry.value());
      Scalar objectId = declaration.id().orElse(null);
      if (objectId != null && !objectId.text().equals(entry.name())) {
        lower
            .cursor()
            .offer(
                objectId.textSpan(),
                () -> List.of(Candidate.of(Candidate.Kind.SYMBOL, entry.name(), object, "")));
      }
      if (objectId != null && objectId.text().equals(entry.name())) {
        refer(objectId, scope);
      } else if (objectId != null
          && !objectId.isAbsent()
          && entry.name().equals(written.rootKey())) {
        lower.add(
            Finding.error(
                    Code.INVALID_VALUE,
                    objectId.textSpan(),
                    "the root object's id must equal its key, " + Spelling.quote(entry.name()))
                .withFix(
                    Fix.replace(
                        "Change to " + Spelling.quote(entry.name()),
                        objectId.textSpan(),
                        entry.name(),
                        false)));
      }
      object(declaration, object, id.inner(), objects);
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

  private void object(TypeDeclaration declared, Type type, String scope, Objects objects) {
    Map<String, Field> fields = Types.fields(type);
    Optional<Node> properties = declared.properties();
    var alwaysSet =
        new AlwaysSetSiblingRule(lower, fields, owner.isEmpty() && scope.equals(rootKey));
    for (Entry entry : WorkflowMappings.firstEntries(properties)) {
      Field field =
          fields.getOrDefault(entry.name(), Field.required(entry.name(), Type.UNKNOWN, ""));
      lower.add(
          Symbol.of(property(scope, entry.name()), entry.nameSpan(), entry.span(), field.type())
              .described(Types.name(field.type()), field.help())
              .withNaming(ArcaflowNaming.IDENTIFIERS));
      var property = new PropertyDeclaration(entry.value());
      property.defaultText().ifPresent(text -> InvalidDefaultRule.check(lower, text, field));
      siblings(property, scope, !properties.orElseThrow().broken());
      IdleRequirementRule.check(lower, property, field);
      if (!damaged) {
        alwaysSet.check(property, field);
      }
      property
          .type()
          .ifPresent(own -> type(own, field.type(), inner(scope, entry.name()), objects));
    }
  }

  private void siblings(PropertyDeclaration property, String scope, boolean complete) {
    for (Entry list : property.siblingLists()) {
      for (Node item : list.value().items()) {
        if (item instanceof Scalar name) {
          lower.add(
              Reference.to(property(scope, name.text()), name.textSpan())
                  .whenMissing(complete ? Severity.WARNING : null));
        }
      }
    }
  }

  private void type(TypeDeclaration declared, Type type, String scope, Objects objects) {
    switch (declared.typeId()) {
      case "list" ->
          declared
              .items()
              .ifPresent(
                  items ->
                      type(
                          items,
                          type instanceof Type.ListOf list ? list.items() : Type.UNKNOWN,
                          scope,
                          objects));
      case "map" ->
          declared
              .values()
              .ifPresent(
                  values ->
                      type(
                          values,
                          type instanceof Type.MapOf map ? map.values() : Type.UNKNOWN,
                          scope,
                          objects));
      case "object" -> object(declared, type, scope, objects);
      case "scope" -> scope(new ScopeDeclaration(declared.node()), type, scope);
      case "ref" -> ref(declared, objects);
      case "one_of_string", "one_of_int" -> oneOf(declared, type, scope, objects);
      default -> {}
    }
    OptionalDouble min = Floats.parse(declared.min().map(Scalar::text).orElse(""));
    OptionalDouble max = Floats.parse(declared.max().map(Scalar::text).orElse(""));
    if (min.isPresent() && max.isPresent() && min.getAsDouble() > max.getAsDouble()) {
      lower.add(
          Finding.warning(
              Code.INVALID_VALUE,
              declared.min().orElseThrow().span(),
              "min is above max, so no value can fit"));
    }
  }

  private void ref(TypeDeclaration declared, Objects objects) {
    Optional<Scalar> namespace = declared.namespace();
    if (namespace.isPresent()) {
      new NamespaceCheck(context).check(namespace.get(), declared.id());
    }
    if (namespace.isEmpty() || namespace.get().text().isEmpty()) {
      declared.id().ifPresent(id -> refer(id, objects.scope()));
    }
  }

  private void oneOf(TypeDeclaration declared, Type type, String scope, Objects objects) {
    Map<String, Type> members = type instanceof Type.OneOf oneOf ? oneOf.members() : Map.of();
    for (Entry member : declared.members()) {
      var declaration = new TypeDeclaration(member.value());
      type(
          declaration,
          members.getOrDefault(member.name(), Type.UNKNOWN),
          inner(scope, member.name()),
          objects);
      if (declaration.isBorrowed() && owner.isEmpty()) {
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
    if (!InvalidDiscriminatorRule.report(lower, declared, oneOf)
        && oneOf.key() instanceof Type.Int
        && owner.isEmpty()) {
      lower.add(
          Finding.warning(
                  Code.ENGINE_DEFECT,
                  declared.typeIdEntry().orElseThrow().value().span(),
                  "the engine fails on any one_of_int value that is given in YAML")
              .withHelp("use one_of_string"));
    }
  }
}
