package dev.flowsight.typecheck.arcaflow.expressions;

import dev.flowsight.parser.arcaflow.Expression;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.arcaflow.keys.ArcaflowKeys;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.ProposedStates;
import dev.flowsight.typecheck.arcaflow.syntax.ResultDependency;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The part of a path after {@code $.steps.ID}: a stage, one of its outputs, and then fields. */
final class ResultPathCheck {
  private final ExpressionSource source;
  private final Expression path;
  private final List<Expression.Member> members;
  private final AccessCheck access;

  /** The first of {@code members} is the step's id. */
  ResultPathCheck(ExpressionSource source, Expression path, List<Expression.Member> members) {
    this.source = source;
    this.path = path;
    this.members = members;
    this.access = new AccessCheck(source);
  }

  /** The stage that the path waits for; empty if it names none. */
  String awaitedStage(StepType step) {
    String name = members.size() > 1 ? members.get(1).name() : "";
    if (!name.equals("state")) {
      return step.data().fields().containsKey(name) ? name : "";
    }
    String state = members.size() > 2 ? members.get(2).name() : "";
    return states(step).fields().containsKey(state)
        ? Objects.requireNonNull(ProposedStates.REAL.get(state)).get(0)
        : "";
  }

  Type type(StepType step) {
    if (members.size() == 1) {
      source.report(
          source
              .error(
                  Code.INCOMPLETE_PATH,
                  path.span(),
                  "a step cannot be used whole; name one of its stages or results")
              .withFix(source.wrap(path.span(), "", ".outputs.success", false))
              .withFix(source.wrap(path.span(), "", ".outputs", false)));
      return Type.UNKNOWN;
    }
    Expression.Member second = members.get(1);
    boolean state = second.name().equals("state");
    Type type = state ? state(step) : stage(step, second);
    for (Expression.Member member :
        members.subList(Math.min(state ? 3 : 2, members.size()), members.size())) {
      type = access.field(type, member);
    }
    if (type != Type.UNKNOWN || members.size() > 3) {
      warnOfUnreadableResults(step);
    }
    return type;
  }

  private Type stage(StepType step, Expression.Member member) {
    String name = member.name();
    if (source.lower().asDocumented() && source.isCursorOn(member.nameSpan())) {
      source
          .lower()
          .cursor()
          .offer(
              source.inFile(member.nameSpan()),
              () ->
                  List.of(
                      Candidate.of(
                          Candidate.Kind.FIELD,
                          "state",
                          states(step),
                          "The states of the signalling proposal.")));
    }
    Optional<Finding> special =
        step.data().fields().containsKey(name) ? Optional.empty() : notAStage(step, member);
    if (special.isPresent()) {
      source.report(special.get());
      return access.fieldWithoutFindings(step.data(), member);
    }

    return access.field(step.data(), member);
  }

  private Optional<Finding> notAStage(StepType step, Expression.Member member) {
    String name = member.name();
    Span range = member.nameSpan();
    if (name.equals("signals")) {
      return Optional.of(
          source.error(
              Code.DOCS_SPELLING, range, "signals between steps were proposed and never built"));
    } else if (Types.fields(ArcaflowKeys.field(step.data(), "outputs").type()).containsKey(name)) {
      return Optional.of(
          source
              .error(
                  Code.UNKNOWN_FIELD,
                  range,
                  Spelling.quote(name) + " is an output, which stands below the stage \"outputs\"")
              .withFix(source.replace(range, "outputs." + name, true)));
    }
    for (StepKind.Stage each : step.kind().stages()) {
      if (each.name().equals(name)) {
        return Optional.of(
            source
                .error(
                    Code.UNKNOWN_FIELD,
                    range,
                    "the stage " + Spelling.quote(name) + " has no outputs, so it cannot be named")
                .withHelp("expected " + Spelling.list(step.data().fields().keySet(), "or")));
      }
    }
    return Optional.empty();
  }

  private Type state(StepType step) {
    source.token(members.get(1).nameSpan(), Token.Kind.PROPERTY);
    Type.Struct states = states(step);
    String name = members.size() > 2 ? members.get(2).name() : "";
    if (!states.fields().containsKey(name)) {
      boolean allowed = source.lower().asDocumented() && members.size() > 2;
      if (!allowed) {
        source.report(
            source
                .error(
                    Code.UNKNOWN_FIELD,
                    members.get(1).nameSpan(),
                    "a step has no \"state\" of its own")
                .withHelp("expected " + Spelling.list(step.data().fields().keySet(), "or")));
      }
      return allowed ? access.field(states, members.get(2)) : Type.UNKNOWN;
    }
    String real = String.join(".", Objects.requireNonNull(ProposedStates.REAL.get(name)));
    Span range = members.get(1).nameSpan().to(members.get(2).nameSpan());

    source.report(
        DocsOnly.finding(
                source.lower(),
                source.inFile(range),
                "the engine never got state." + name + "; it has " + real)
            .withFix(source.replace(range, real, true)));
    return access.field(states, members.get(2));
  }

  private static Type.Struct states(StepType step) {
    List<Field> fields = new ArrayList<>();
    for (Map.Entry<String, List<String>> state : ProposedStates.REAL.entrySet()) {
      Field field = Field.required("", step.data(), "");
      for (String name : state.getValue()) {
        field = field == null ? null : Types.fields(field.type()).get(name);
      }
      if (field != null) {
        fields.add(Field.required(state.getKey(), field.type(), field.help()));
      }
    }
    return Type.struct("state", fields);
  }

  /** The engine stores three results in a form that it cannot itself read. */
  private void warnOfUnreadableResults(StepType step) {
    List<String> names = ResultDependency.pathNames(path);
    String stage = awaitedStage(step);
    boolean unreadable = stage.equals("crashed") || stage.equals("deploy_failed");
    boolean loopErrors = step.kind() == StepKind.FOREACH && stage.equals("failed");
    String message;
    if (unreadable) {
      message = "the engine cannot read its own " + stage + ".error, so a run that gets here fails";
    } else if (loopErrors && names.contains("errors")) {
      message =
          "the engine declares \"errors\" but fills in \"messages\", so a run that gets here crashes";
    } else if (loopErrors && names.size() <= 4 && source.consumer().stage().isEmpty()) {
      message =
          "the engine fills failed.error with other fields than it declares, so a run that gets here fails";
    } else {
      return;
    }
    Span range = members.get(1).nameSpan().to(members.get(members.size() - 1).nameSpan());
    source.report(Finding.warning(Code.ENGINE_DEFECT, source.inFile(range), message));
  }
}
