package dev.flowsight.typecheck.stepflow.expressions;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.context.FileContext;
import dev.flowsight.typecheck.stepflow.context.FlowScope;
import dev.flowsight.typecheck.stepflow.context.ResultType;
import dev.flowsight.typecheck.stepflow.rules.IncompleteDefaultRule;
import dev.flowsight.typecheck.stepflow.rules.MalformedReferenceRule;
import dev.flowsight.typecheck.stepflow.rules.UnreachableDefaultRule;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.stepflow.values.JsonPathLookup;
import dev.flowsight.typecheck.stepflow.values.TypeLookup;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;

/** Lowers one reference: the name that it uses, its path and its edge. */
record FlowReferenceCheck(FlowScope scope, FlowReference ref, ValuePlace place) {
  private Lowering lower() {
    return scope.lower();
  }

  ResultType check() {
    new MalformedReferenceRule(scope, ref).check();
    if (!ref.isFollowableIn(scope.grammar())) {
      return ResultType.UNKNOWN;
    }
    ResultType result =
        switch (ref.source()) {
          case STEP -> step();
          case INPUT -> input();
          case VARIABLE -> variable();
          case ENVIRONMENT -> environment();
          case MALFORMED -> ResultType.UNKNOWN;
        };
    // Its path may be on the line that could not be read.
    return ref.node().broken() || ref.opener().value().broken() ? ResultType.UNKNOWN : result;
  }

  private ResultType step() {
    FileContext file = scope.file();
    SymbolId id = scope.id(SymbolId.Kind.STEP, ref.name());
    Span span = ref.nameSpan();
    boolean documented = file.grammar().documented();
    lower()
        .add(
            Reference.to(id, span)
                .whenMissing(
                    span.length() == 0 ? null : place.waits() ? Severity.ERROR : Severity.WARNING));
    lower().add(new Token(span, Token.Kind.STEP));
    lower()
        .cursor()
        .restrict(
            span,
            name ->
                documented
                    || scope.step(place.unit(), name).position() == FlowScope.Position.ABOVE);
    FlowScope.Seen seen = scope.step(place.unit(), ref.name());
    if (seen.position() == FlowScope.Position.BELOW && place.waits()) {
      String message =
          Spelling.quote(ref.name())
              + " stands further down, and upstream lets a step refer only to those above it";
      file.add(
          documented
              ? DocsOnly.accepted(span, message)
              : scope.call().validated()
                  ? Finding.error(Code.FORWARD_REFERENCE, span, message)
                  : Finding.warning(
                      Code.FORWARD_REFERENCE,
                      span,
                      Spelling.quote(ref.name())
                          + " stands further down, which upstream allows only because it does not validate this nested flow"),
          scope.reordering());
    }
    ResultType result = seen.result();
    boolean nullThroughout = result.type() == Type.NULL && file.grammar().isNew();
    Type type =
        path(
            nullThroughout ? Type.UNKNOWN : result.type(),
            "the result of " + Spelling.quote(ref.name()),
            result.certain());
    if (!place.guarded()
        && TypeLookup.at(result.type(), JsonPathLookup.keysOf(ref.moves())).isPresent()) {
      IncompleteDefaultRule.check(lower(), ref, result.fallback());
    }
    edge(id, ref.moves(), type);
    return ResultType.of(type, result.certain() || Types.isVague(type));
  }

  private ResultType input() {
    Type type = scope.isInputInferred() ? inferredInput() : path(scope.input(), "the input", false);
    List<JsonPath.Part> moves = ref.moves();
    boolean named = !moves.isEmpty() && moves.get(0) instanceof JsonPath.Key;
    edge(
        scope.id(SymbolId.Kind.INPUT, named ? ((JsonPath.Key) moves.get(0)).name() : ""),
        named ? moves.subList(1, moves.size()) : moves,
        type);
    return ResultType.of(
        type, Types.isVague(type) || (scope.isInputInferred() && scope.call().certain()));
  }

  /**
   * A condition may ask for a field that this call leaves out, so only a near miss counts there.
   */
  private Type inferredInput() {
    Type given = scope.input();
    if (place.guarded() || ref.onSkip().documented()) {
      List<Type> open = new ArrayList<>();
      for (Type one : Types.alternatives(given)) {
        open.add(one instanceof Type.Struct object ? object.withRest(Type.UNKNOWN) : one);
      }
      given = Type.union(open);
    }
    Severity severity =
        scope.isUnconditional(ref) ? scope.call().missing(ref.moves().size()) : Severity.WARNING;
    return new PathCheck(scope.file(), ref, severity)
        .walk(given, "the input that this flow is given");
  }

  private ResultType variable() {
    Type declared = scope.variables();
    boolean isNew = scope.grammar().isNew();
    Span span = ref.nameSpan();
    Severity ifMissing =
        Types.isVague(declared) || ref.name().isEmpty()
            ? null
            : isNew && (scope.call().validated() || ref.fallback() == null)
                ? Severity.ERROR
                : Severity.WARNING;
    lower()
        .add(
            Reference.to(scope.id(SymbolId.Kind.VARIABLE, ref.name()), span)
                .whenMissing(ifMissing));
    lower().add(new Token(span, Token.Kind.VARIABLE));
    if (ref.name().isEmpty() && ref.path().errors().isEmpty()) {
      lower()
          .add(
              Finding.error(
                  Code.INVALID_PATH,
                  StructureCheck.head(ref.node()),
                  "this path does not start with a variable's name"));
    } else if (Types.isVague(declared) && (isNew || ref.fallback() == null)) {
      lower()
          .add(
              Finding.warning(Code.UNKNOWN_VARIABLE, span, "the flow declares no variables")
                  .withHelp(
                      "declare "
                          + Spelling.quote(ref.name())
                          + " under "
                          + (isNew ? "schemas.properties.variables" : "variables")));
    }
    Field field = Types.fields(declared).get(ref.name());
    if (field != null) {
      UnreachableDefaultRule.check(scope, ref, field);
    }
    Type type =
        path(
            field == null ? Type.UNKNOWN : field.type(),
            "the variable " + Spelling.quote(ref.name()),
            false);
    return ResultType.of(type, Types.isVague(type));
  }

  private ResultType environment() {
    lower()
        .add(
            DocsOnly.accepted(
                ref.nameSpan(), "upstream has no environments, and refuses this reference"));
    Type chosen =
        MemberCheck.select(
            lower(),
            scope.environments(),
            "\"environments\"",
            ref.name(),
            ref.nameSpan(),
            Severity.ERROR);
    return ResultType.of(path(chosen, "the environment", true), true);
  }

  private Type path(Type owner, String subject, boolean certain) {
    boolean covered =
        place.guarded()
            || (ref.source() == FlowReference.Source.INPUT && ref.onSkip().documented());
    return new PathCheck(scope.file(), ref, certain && !covered ? Severity.ERROR : Severity.WARNING)
        .walk(owner, subject);
  }

  private void edge(SymbolId from, List<JsonPath.Part> moves, Type type) {
    String label = new JsonPath(moves, false, List.of()).toString().substring(1);
    Edge edge =
        Edge.of(
                from,
                place.consumer(),
                place.kind(),
                ref.source() == FlowReference.Source.STEP ? ref.nameSpan() : ref.node().span())
            .carrying(label.startsWith(".") ? label.substring(1) : label, type);
    lower().add(place.waits() ? edge : edge.withoutWaiting());
  }
}
