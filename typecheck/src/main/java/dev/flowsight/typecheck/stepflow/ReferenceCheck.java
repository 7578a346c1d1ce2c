package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.stepflow.JsonPath;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.keys.Slots;
import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.structure.LiteralCheck;
import dev.flowsight.typecheck.structure.MemberCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lowers one reference: its shape, the name that it uses, its path and its edge. */
record ReferenceCheck(FlowScope scope, String slot, Ref ref, Use use) {
  /**
   * Where a reference stands.
   *
   * @param guarded whether a run can go on when it finds nothing
   * @param waits whether upstream orders steps by it
   */
  record Use(SymbolId consumer, Edge.Kind kind, boolean guarded, boolean waits) {
    Use as(Edge.Kind other) {
      return new Use(consumer, kind == Edge.Kind.CONDITION ? kind : other, guarded, waits);
    }
  }

  private Lowering lower() {
    return scope.file.lower();
  }

  Result check(Form form) {
    if (!shape(form)) {
      return Result.UNKNOWN;
    }
    Result result =
        switch (ref.source()) {
          case STEP -> step();
          case INPUT -> input();
          case VARIABLE -> variable();
          case ENVIRONMENT -> environment();
          case MALFORMED -> Result.UNKNOWN;
        };
    // Its path may be on the line that could not be read.
    return ref.node().broken() || ref.node().get(form.key()).orElseThrow().broken()
        ? Result.UNKNOWN
        : result;
  }

  /** False if the reference is too far from any form to be followed. */
  private boolean shape(Form form) {
    FileContext file = scope.file;
    Grammar grammar = file.grammar();
    Node node = ref.node();
    Entry opener = node.entry(form.key()).orElseThrow();
    Node target = opener.value();
    boolean environment = ref.source() == Ref.Source.ENVIRONMENT;
    if (form == Form.FROM && grammar.isNew() && !(environment && grammar.documented())) {
      file.add(
          Finding.error(
                  Code.OLD_SYNTAX,
                  opener.nameSpan(),
                  "\"$from\" cannot be mixed with the syntax of 0.9 and later")
              .withHelp("write $step, $input or $variable"),
          file.migration().reference(node));
      return target instanceof Mapping && !environment;
    }
    boolean oldVariable =
        ref.source() == Ref.Source.VARIABLE && !grammar.generation().atLeast(Generation.MID);
    boolean unknown =
        form == Form.FROM
            && (ref.source() == Ref.Source.MALFORMED
                || oldVariable
                || (environment && !grammar.documented()));
    Type.Struct keys = file.keys().expressions().of(form);
    Node named =
        form == Form.STEP
            ? target
            : target.get(ref.source().name().toLowerCase(Locale.ROOT)).orElse(null);
    new StructureCheck(
            lower(),
            scope.reading(node),
            (value, type, at) ->
                type == Slots.VALUE
                    || type == Slots.PATH
                    || (unknown && value == target && !lower().cursor().isOn(value.span())))
        .checkInside(node, keys, opener.nameSpan());
    if (grammar.documented()) {
      new IgnoredKeys(scope, node)
          .hintDocumented(keys, file.upstreamKeys().expressions().forms().get(form));
    }
    if (unknown) {
      String help =
          environment
              ? "only the published docs have environments; flowsight accepts them with --as-documented"
              : oldVariable ? "variables came with 0.8, where a flow has the \"schema\" key" : "";
      Finding finding =
          Finding.error(
                  Code.INVALID_VALUE,
                  target instanceof Scalar scalar && scalar.isAbsent()
                      ? opener.nameSpan()
                      : StructureCheck.head(target),
                  "\"$from\" takes { step: ID } or { workflow: input }")
              .withHelp(help);
      Optional<Spelling.Guess> guess =
          target.entries().size() == 1 && help.isEmpty()
              ? Spelling.closest(target.entries().get(0).name(), List.of("step", "workflow"))
              : Optional.empty();
      if (!target.broken()) {
        lower().add(guess.map(near -> misspelt(target.entries().get(0), near)).orElse(finding));
      }
      return false;
    }
    Node path =
        node.get(form == Form.INPUT || form == Form.VARIABLE ? form.key() : "path").orElse(null);
    Entry word = form == Form.FROM ? target.entry("workflow").orElse(null) : null;
    if (word != null && word.value() instanceof Scalar scalar && scalar.isNull()) {
      lower()
          .add(
              Finding.error(
                  Code.MISSING_KEY, word.nameSpan(), "\"workflow\" needs the value \"input\""));
    }
    return isText(named, false, opener) & isText(path, true, opener);
  }

  private boolean isText(@Nullable Node node, boolean orNull, Entry opener) {
    if (!orNull && node instanceof Scalar scalar && scalar.text().isEmpty()) {
      lower()
          .add(
              Finding.error(
                  Code.MISSING_KEY,
                  opener.nameSpan(),
                  Spelling.quote(opener.name()) + " needs a name"));
      return true;
    }
    if (node == null
        || (node instanceof Scalar scalar
            && (scalar.isNull() ? orNull : PlainValues.scalar(scalar) instanceof String))) {
      return true;
    }
    Finding finding = LiteralCheck.mismatch(node, Type.text(), Severity.ERROR);
    if (node instanceof Scalar scalar && !scalar.isNull()) {
      String text =
          orNull && PlainValues.scalar(scalar) instanceof Long
              ? "$[" + scalar.text() + "]"
              : scalar.text();
      finding =
          finding.withFix(
              Fix.replace("Change to \"" + text + "\"", node.span(), "\"" + text + "\"", !orNull));
    }
    lower().add(finding);
    return false;
  }

  private Result step() {
    FileContext file = scope.file;
    SymbolId id = scope.id(SymbolId.Kind.STEP, ref.name());
    Span span = ref.nameSpan();
    boolean documented = file.grammar().documented();
    lower()
        .add(
            Reference.to(id, span)
                .whenMissing(
                    span.length() == 0 ? null : use.waits() ? Severity.ERROR : Severity.WARNING));
    lower().add(new Token(span, Token.Kind.STEP));
    lower()
        .cursor()
        .restrict(
            span,
            name -> documented || scope.step(slot, name).position() == FlowScope.Position.ABOVE);
    FlowScope.Seen seen = scope.step(slot, ref.name());
    if (seen.position() == FlowScope.Position.BELOW && use.waits()) {
      String message =
          Spelling.quote(ref.name())
              + " stands further down, and upstream lets a step refer only to those above it";
      file.add(
          documented
              ? FileContext.documentedOnly(span, message)
              : Finding.error(Code.FORWARD_REFERENCE, span, message),
          scope.reordering());
    }
    Result result = seen.result();
    boolean nullThroughout = result.type() == Type.NULL && file.grammar().isNew();
    Type type =
        path(
            nullThroughout ? Type.UNKNOWN : result.type(),
            "the result of " + Spelling.quote(ref.name()),
            result.certain());
    edge(id, ref.moves(), type);
    return Result.of(type, result.certain() || Types.isVague(type));
  }

  private Result input() {
    Type type = path(scope.input(), "the input", false);
    List<JsonPath.Part> moves = ref.moves();
    boolean named = !moves.isEmpty() && moves.get(0) instanceof JsonPath.Key;
    edge(
        scope.id(SymbolId.Kind.INPUT, named ? ((JsonPath.Key) moves.get(0)).name() : ""),
        named ? moves.subList(1, moves.size()) : moves,
        type);
    return Result.of(type, Types.isVague(type));
  }

  private Result variable() {
    Type declared = scope.variables();
    boolean isNew = scope.file.grammar().isNew();
    Span span = ref.nameSpan();
    Severity ifMissing =
        Types.isVague(declared) || ref.name().isEmpty()
            ? null
            : isNew ? Severity.ERROR : Severity.WARNING;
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
    Entry inline = isNew && ref.moves().isEmpty() ? ref.node().entry("default").orElse(null) : null;
    if (field != null
        && inline != null
        && (field.defaultText() != null || (!field.required() && hasZero(field.type())))) {
      lower()
          .add(
              Finding.hint(
                  Code.INERT_KEY,
                  inline.nameSpan(),
                  "this default is never used: "
                      + (field.defaultText() != null
                          ? "the schema's comes first"
                          : "an optional variable that is not given is \"\", 0 or false")));
    }
    Type type =
        path(
            field == null ? Type.UNKNOWN : field.type(),
            "the variable " + Spelling.quote(ref.name()),
            false);
    return Result.of(type, Types.isVague(type));
  }

  private static boolean hasZero(Type type) {
    return type instanceof Type.Text
        || type instanceof Type.Int
        || type instanceof Type.Real
        || type == Type.BOOL;
  }

  private Result environment() {
    lower()
        .add(
            FileContext.documentedOnly(
                ref.nameSpan(), "upstream has no environments, and refuses this reference"));
    Type chosen =
        MemberCheck.select(
            lower(),
            scope.environments(),
            "\"environments\"",
            ref.name(),
            ref.nameSpan(),
            Severity.ERROR);
    return Result.of(path(chosen, "the environment", true), true);
  }

  private Type path(Type owner, String subject, boolean certain) {
    boolean covered =
        use.guarded() || (ref.source() == Ref.Source.INPUT && ref.onSkip().documented());
    return new PathCheck(scope.file, ref, certain && !covered ? Severity.ERROR : Severity.WARNING)
        .walk(owner, subject);
  }

  private void edge(SymbolId from, List<JsonPath.Part> moves, Type type) {
    String label = new JsonPath(moves, false, List.of()).toString().substring(1);
    Edge edge =
        Edge.of(
                from,
                use.consumer(),
                use.kind(),
                ref.source() == Ref.Source.STEP ? ref.nameSpan() : ref.node().span())
            .carrying(label.startsWith(".") ? label.substring(1) : label, type);
    lower().add(use.waits() ? edge : edge.withoutWaiting());
  }

  private static Finding misspelt(Entry source, Spelling.Guess guess) {
    return Finding.error(
            Code.UNKNOWN_KEY,
            source.nameSpan(),
            "unknown key " + Spelling.quote(source.name()) + " in $from")
        .suggesting(guess);
  }
}
