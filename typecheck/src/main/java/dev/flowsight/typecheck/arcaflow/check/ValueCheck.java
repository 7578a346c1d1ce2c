package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.expressions.Compatibility;
import dev.flowsight.typecheck.arcaflow.expressions.Convertibility;
import dev.flowsight.typecheck.arcaflow.expressions.DataInference;
import dev.flowsight.typecheck.arcaflow.expressions.ExpectedTypeCheck;
import dev.flowsight.typecheck.arcaflow.expressions.ExpressionCheck;
import dev.flowsight.typecheck.arcaflow.expressions.ExpressionSource;
import dev.flowsight.typecheck.arcaflow.expressions.TypeNames;
import dev.flowsight.typecheck.arcaflow.expressions.Typed;
import dev.flowsight.typecheck.arcaflow.expressions.ValueConsumer;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowDecoding;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowRole;
import dev.flowsight.typecheck.arcaflow.keys.DeployerKeys;
import dev.flowsight.typecheck.arcaflow.keys.ScopeTypes;
import dev.flowsight.typecheck.arcaflow.rules.ImplicitConflictRule;
import dev.flowsight.typecheck.arcaflow.rules.MissingTagRule;
import dev.flowsight.typecheck.arcaflow.rules.MixedListRule;
import dev.flowsight.typecheck.arcaflow.rules.RefusedLiteralRule;
import dev.flowsight.typecheck.arcaflow.rules.UnprintableOutputRule;
import dev.flowsight.typecheck.arcaflow.rules.UnsafeOutputRule;
import dev.flowsight.typecheck.arcaflow.syntax.OneOfMapping;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.arcaflow.syntax.WorkflowMappings;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Checks the data under one key of a step, or of one output: its tags, expressions and literals.
 */
final class ValueCheck implements StructureCheck.Hook {
  /** Which of the engine's rules the data must meet. */
  enum Use {
    /** A step's key, whose types are compared at load. */
    STEP,
    /** An output with an {@code outputSchema}, whose values are converted at run time. */
    DECLARED_OUTPUT,
    /** An output whose type is inferred from the data. */
    INFERRED_OUTPUT
  }

  private final FileContext context;
  private final Lowering lower;
  private final Use use;
  private final StructureCheck structure;
  private final DataInference inference;
  private final MissingTagRule missingTags;
  private final ValueConsumer consumer;
  private final boolean isInOneOf;

  ValueCheck(FileContext context, ValueConsumer consumer, Use use) {
    this(context, consumer, use, new DataInference(), new MissingTagRule(context.lower()), false);
  }

  private ValueCheck(
      FileContext context,
      ValueConsumer consumer,
      Use use,
      DataInference inference,
      MissingTagRule missingTags,
      boolean isInOneOf) {
    this.context = context;
    this.lower = context.lower();
    this.consumer = consumer;
    this.use = use;
    this.inference = inference;
    this.missingTags = missingTags;
    this.isInOneOf = isInOneOf;
    this.structure = new StructureCheck(lower, ArcaflowDecoding.WORKFLOW, this);
  }

  /** Lets a key move between the value and the mapping that {@code outer} is in. */
  ValueCheck continuing(StructureCheck outer) {
    structure.continueFrom(outer);
    return this;
  }

  void check(Node value, Type expected, Span owner) {
    structure.check(value, expected, owner);
    if (use == Use.INFERRED_OUTPUT) {
      missingTags.refuse(value);
    }
    missingTags.report();
  }

  /** Knows the type of each tagged value that has been checked. */
  DataInference inference() {
    return inference;
  }

  @Override
  public boolean handles(Node value, Type expected, Span owner) {
    TagCompletion.offer(lower, value);
    if (expected.is(ArcaflowRole.UNSETTABLE)) {
      lower.add(DeployerKeys.unsettable(owner));
    }
    Tag tag = value.tag();
    if (tag != null && Tags.isTagged(value)) {
      inference.record(value, tagged(value, tag, expected, owner));
      return true;
    } else if (missingTags.check(value, expected)) {
      inference.record(value, Type.UNKNOWN);
      return true;
    } else if (use == Use.DECLARED_OUTPUT
        && expected instanceof Type.Ref
        && !ScopeTypes.isScope(expected)
        && isUnlinked(expected)) {
      lower.add(refInSchema(owner));
    } else if (use == Use.STEP
        && !value.broken()
        && new RefusedLiteralRule(lower).report(value, expected, owner)) {
      structure.checkInside(value, Type.UNKNOWN, owner);
      return true;
    }
    if (value instanceof Mapping) {
      ImplicitConflictRule.check(lower, value, expected);
      structure.checkInside(
          value, ImplicitConflictRule.withoutOptionalConflicts(value, expected), owner);
    } else if (value instanceof Sequence) {
      list(value, expected, owner);
    }
    return !(value instanceof Scalar);
  }

  private void list(Node value, Type expected, Span owner) {
    Type list = ArcaflowDecoding.unwrapped(expected);
    structure.checkInside(value, list instanceof Type.Struct ? expected : list, owner);
    var lists = new MixedListRule(lower, inference, missingTags);
    lists.checkOptionals(value);
    if (use == Use.INFERRED_OUTPUT) {
      if (lists.checkTypeIds(value)) {
        lists.checkConversion(value);
      }
    } else if (use == Use.STEP && isInOneOf) {
      lists.checkTypeIds(value);
    } else if (use == Use.STEP && list == Type.ANY) {
      lists.checkUniform(value);
    }
  }

  private Type tagged(Node value, Tag tag, Type expected, Span owner) {
    if (tag.name().equals("!oneof")) {
      return value instanceof Mapping
          ? fit(value, oneOf(value, tag), expected, tag.span())
          : misplaced(value, tag, "a mapping");
    }
    if (!(value instanceof Scalar scalar)) {
      return misplaced(
          value, tag, "an expression, which needs quotes if it starts with \"[\" or \"{\"");
    }
    ValueConsumer here =
        switch (tag.name()) {
          case "!expr" -> consumer;
          case "!ordisabled" -> consumer.under(Edge.Kind.ONE_OF);
          default -> consumer.under(Edge.Kind.OPTIONAL);
        };
    var source = new ExpressionSource(context, scalar, here);
    Typed typed = new ExpressionCheck(source).run();
    inference.recordConstant(value, typed.constant());
    if (use != Use.STEP
        && typed.type() != Type.UNKNOWN
        && !typed.type().is(ArcaflowRole.UNKNOWN_OBJECT)) {
      lower.add(new Inlay(scalar.span(), typed.type()));
    }
    if (use == Use.INFERRED_OUTPUT) {
      UnsafeOutputRule.check(source, typed);
    }
    if (use != Use.STEP) {
      UnprintableOutputRule.check(context, source);
    }
    if (tag.name().equals("!ordisabled")) {
      return fit(value, orDisabled(source, typed.type(), tag), expected, scalar.textSpan());
    } else if (use == Use.DECLARED_OUTPUT
        && (ScopeTypes.isBorrowed(expected) || UnsafeOutputRule.localRef(expected).isPresent())
        && isUnlinked(expected)) {
      // Inside an object, the ref may be a field that the value leaves out.
      lower.add(
          refInSchema(owner)
              .withSeverity(expected instanceof Type.Struct ? Severity.WARNING : Severity.ERROR));
    } else {
      new ExpectedTypeCheck(source, typed).check(expected, use == Use.STEP);
    }
    return typed.type();
  }

  private Type fit(Node value, Type type, Type expected, Span span) {
    Optional<Finding> clash =
        use == Use.STEP
            ? Compatibility.check(type, expected, span)
            : Convertibility.check(type, expected, span);
    clash.ifPresent(lower::add);
    return value.broken() ? Type.UNKNOWN : type;
  }

  private Type orDisabled(ExpressionSource source, Type enabled, Tag tag) {
    if (source.isMuted()) {
      return Type.UNKNOWN;
    }
    List<ResultDependency> steps = ResultDependency.in(source.parsed().root());
    if (steps.isEmpty()) {
      if (enabled != Type.UNKNOWN) {
        lower.add(
            Finding.error(
                    Code.MISPLACED_TAG,
                    tag.span(),
                    "!ordisabled needs a path into a step, such as $.steps.NAME.outputs.success")
                .withFix(Fix.replace("!expr", tag.span(), "!expr", false)));
      }
      return Type.UNKNOWN;
    }
    Optional<StepSignature> step = context.step(steps.get(0).step());
    if (step.isEmpty()) {
      return Type.UNKNOWN;
    } else if (!isOption(enabled, source.scalar().textSpan(), "result")) {
      return Type.UNKNOWN;
    }
    Type stage = ArcaflowKeys.field(step.get().type().data(), "disabled").type();
    Map<String, Type> members = new LinkedHashMap<>();
    members.put("enabled", enabled);
    members.put("disabled", Types.fields(stage).values().iterator().next().type());
    return new Type.OneOf("result", Type.text(), false, members);
  }

  private Type oneOf(Node value, Tag tag) {
    var oneOf = new OneOfMapping(value);
    Optional<Entry> options = OneOfKeysCheck.check(context, oneOf, tag);
    if (options.isEmpty()) {
      return Type.UNKNOWN;
    }
    var inOptions =
        new ValueCheck(
            context, consumer.under(Edge.Kind.ONE_OF), use, inference, missingTags, true);
    inOptions.structure.checkInside(
        options.get().value(),
        new Type.MapOf(Type.text(), Type.UNKNOWN, 1L, null),
        options.get().nameSpan());

    String discriminator = oneOf.discriminator();
    Map<String, Type> members = new LinkedHashMap<>();
    for (Entry option : WorkflowMappings.firstEntries(options.get().value())) {
      missingTags.refuse(option.value());
      Type type = inference.of(option.value());
      Span span = option.value() instanceof Scalar ? option.value().span() : option.nameSpan();
      members.put(option.name(), isOption(type, span, discriminator) ? type : Type.UNKNOWN);
    }
    return discriminator.isEmpty() || members.isEmpty()
        ? Type.UNKNOWN
        : new Type.OneOf(discriminator, Type.text(), false, members);
  }

  private boolean isOption(Type type, Span span, String discriminator) {
    Type resolved = Types.resolve(type);
    if (resolved != Type.UNKNOWN && !(resolved instanceof Type.Struct)) {
      lower.add(
          Finding.error(
                  Code.TYPE_MISMATCH,
                  span,
                  "an option of !oneof or !ordisabled must be an object, not " + TypeNames.of(type))
              .withHelp(
                  "name the object that holds the value, or use !wait-optional for a value that may be left out"));
      return false;
    }
    if (use == Use.INFERRED_OUTPUT && Types.fields(type).containsKey(discriminator)) {
      lower.add(
          Finding.error(
                  Code.INVALID_DISCRIMINATOR,
                  span,
                  "this object has a field "
                      + Spelling.quote(discriminator)
                      + ", which is also the discriminator")
              .withHelp("use !oneof with another discriminator"));
    }
    return true;
  }

  private Type misplaced(Node value, Tag tag, String wanted) {
    if (!value.broken()) {
      lower.add(
          Finding.error(
              Code.MISPLACED_TAG, tag.span(), tag.name() + " must be followed by " + wanted));
    }
    return Type.UNKNOWN;
  }

  /** A loop links the refs within its sub-workflow's {@code outputSchema}; nothing else does. */
  private boolean isUnlinked(Type declared) {
    return ScopeTypes.isBorrowed(declared)
        || !consumer.id().name().equals("success")
        || !context.isSubWorkflow();
  }

  private static Finding refInSchema(Span span) {
    return Finding.error(
            Code.ENGINE_DEFECT,
            span,
            "outputSchema declares this with a ref, on which the engine crashes when the output is ready")
        .withHelp("declare it in place, with type_id: object");
  }
}
