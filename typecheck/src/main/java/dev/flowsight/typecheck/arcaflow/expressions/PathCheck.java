package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowNaming;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Types a path of dots from the root: {@code $.input...} or {@code $.steps...}. */
final class PathCheck {
  static final String INPUT_HELP = "The workflow's input, converted and with defaults filled in.";
  static final String STEPS_HELP = "The results of each step, by stage and output.";

  private final ExpressionSource source;
  private final FileContext context;
  private final Lowering lower;
  private final AccessCheck access;

  PathCheck(ExpressionSource source) {
    this.source = source;
    this.context = source.context();
    this.lower = source.lower();
    this.access = new AccessCheck(source);
  }

  Type type(Expression path) {
    List<Expression.Member> members = new ArrayList<>();
    Expression start = path;
    for (; start instanceof Expression.Member member; start = member.target()) {
      members.add(member);
    }
    Collections.reverse(members);
    RootNames.offer(source, start.span(), start instanceof Expression.Root);
    source.token(start.span(), Token.Kind.VARIABLE);
    if (start instanceof Expression.Root && source.isCursorOn(start.span())) {
      source
          .lower()
          .cursor()
          .describe(
              source.inFile(start.span()),
              "$",
              "The root of the workflow's data: $.input and $.steps.");
    }
    String name;
    Span range;
    if (start instanceof Expression.Name bare) {
      name = bare.name();
      range = bare.span();
    } else if (members.isEmpty()) {
      source.report(
          source.error(
              Code.INCOMPLETE_PATH,
              path.span(),
              "\"$\" cannot be used whole; name $.input, or a step's result"));
      return Type.UNKNOWN;
    } else {
      Expression.Member first = members.remove(0);
      name = first.name();
      range = first.nameSpan();
      source.token(range, Token.Kind.VARIABLE);
      offerRoots(range);
    }
    if (name.equals("input")) {
      return input(path, range, members);
    } else if (name.equals("steps")) {
      if (source.isCursorOn(range)) {
        lower.cursor().describe(source.inFile(range), "steps", STEPS_HELP);
      }
      return steps(path, members);
    } else if (!name.isEmpty() && !source.isMuted()) {
      RootNames.reportUnknown(source, name, range, path);
    }
    return Type.UNKNOWN;
  }

  private void offerRoots(Span range) {
    if (source.isCursorOn(range)) {
      lower
          .cursor()
          .offer(
              source.inFile(range),
              () ->
                  List.of(
                      Candidate.of(
                          Candidate.Kind.VARIABLE, "input", context.input().type(), INPUT_HELP),
                      Candidate.of(Candidate.Kind.VARIABLE, "steps", Type.UNKNOWN, STEPS_HELP)));
    }
  }

  private Type input(Expression path, Span range, List<Expression.Member> members) {
    FileContext.Input input = context.input();
    Type type = input.type();
    if (source.isCursorOn(range)) {
      lower.cursor().describe(source.inFile(range), "input", type, INPUT_HELP);
    }
    for (Expression.Member member : members) {
      Field field = Types.fields(type).get(member.name());
      new RuntimeValueCheck(source).inputField(field, source.inFile(member.nameSpan()));
      type =
          field == null && input.damaged()
              ? access.fieldWithoutFindings(type, member)
              : access.field(type, member);
    }
    Span span = source.inFile(path.span());
    for (Field field : Types.fields(input.type()).values()) {
      if (field.origin() instanceof SymbolId id
          && (members.isEmpty() || members.get(0).name().equals(field.name()))) {
        lower.add(
            edge(id, span, "")
                .carrying(label(members, 0), members.isEmpty() ? field.type() : type));
      }
    }
    return type;
  }

  private Type steps(Expression path, List<Expression.Member> members) {
    if (members.isEmpty()) {
      source.report(
          source.error(
              Code.INCOMPLETE_PATH,
              path.span(),
              "$.steps cannot be used whole; name a step's result, as in $.steps.NAME.outputs.success"));
      return Type.UNKNOWN;
    }
    Expression.Member named = members.get(0);
    Optional<String> longer =
        access.hyphenatedName(named.nameSpan(), id -> context.step(id).isPresent());
    String id = longer.orElse(named.name());
    var range = new Span(named.nameSpan().start(), named.nameSpan().start() + id.length());
    Span span = source.inFile(range);
    if (longer.isPresent()) {
      source.report(
          Finding.error(
                  Code.UNREACHABLE_NAME,
                  span,
                  "\"-\" is always minus, so the step "
                      + Spelling.quote(id)
                      + " cannot be named in an expression")
              .withHelp("rename the step, for example to " + id.replace('-', '_')));
      source.mute();
    }
    source.token(range, Token.Kind.STEP);
    lower.add(
        new Reference(
            context.stepId(id),
            span,
            source.isMuted() ? null : Severity.ERROR,
            ArcaflowNaming.IDENTIFIERS));
    Optional<StepSignature> step = context.step(id);
    if (step.isEmpty() && source.scalar().text().startsWith("-", range.end())) {
      source.mute();
    }
    Type type = Type.UNKNOWN;
    String stage = "";
    if (step.isPresent()) {
      var results = new ResultPathCheck(source, path, members);
      StepType stepType = context.typeOf(step.get());
      type = results.type(stepType);
      stage = results.awaitedStage(stepType);
    }
    lower.add(
        edge(context.stepId(id), source.inFile(path.span()).to(span), stage)
            .carrying(label(members, 1), type));
    return type;
  }

  private Edge edge(SymbolId from, Span span, String stage) {
    ValueConsumer consumer = source.consumer();
    Edge.Kind kind =
        consumer.kind() == Edge.Kind.ORDER && from.kind() == SymbolId.Kind.INPUT
            ? Edge.Kind.DATA
            : consumer.kind();
    return Edge.of(from, consumer.id(), kind, span).between(stage, consumer.stage());
  }

  private static String label(List<Expression.Member> members, int from) {
    var label = new StringBuilder();
    for (int i = from; i < members.size(); i++) {
      label.append(i == from ? "" : ".").append(members.get(i).name());
    }
    return label.toString();
  }
}
