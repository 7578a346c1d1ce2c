package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.keys.ResultDecoding;
import dev.flowsight.typecheck.cases.syntax.Expectation;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A case's {@code expect}, against what a run of the workflow can give. */
final class ExpectationCheck {
  private static final String USUAL_OUTPUT = "success";

  private final Lowering lower;
  private final Dialect dialect;
  private final CaseRules rules;
  private final Analysis workflow;
  private final Map<String, Type> results;
  private final StepIdCheck ids;

  ExpectationCheck(Lowering lower, Dialect dialect, Analysis workflow, StepIds steps) {
    this.lower = lower;
    this.dialect = dialect;
    this.rules = dialect.caseRules();
    this.workflow = workflow;
    this.results = rules.results(workflow);
    this.ids = new StepIdCheck(lower, steps, StepIdCheck.Use.EXPECTATION);
  }

  void check(Expectation expect) {
    expect.steps().ifPresent(this::checkSteps);
    expect.outputId().ifPresent(this::checkOutputId);
    expect.output().ifPresent(output -> checkOutput(expect, output));
    expect
        .error()
        .filter(error -> expect.needsCompletion() && !error.text().isEmpty())
        .ifPresent(
            error ->
                lower.add(
                    Finding.error(
                        Code.CONFLICTING_KEYS,
                        error.span(),
                        "a run that completes has no error, so this case cannot pass")));
  }

  private void checkSteps(Node steps) {
    ids.offer(steps, Type.text());
    Map<String, Entry> earlier = new HashMap<>();
    for (Entry step : steps.entries()) {
      ids.check(step);
      Entry first = earlier.putIfAbsent(step.name(), step);
      if (first != null
          && !Objects.equals(PlainValues.of(first.value()), PlainValues.of(step.value()))) {
        lower.add(
            Finding.error(
                    Code.DUPLICATE_KEY,
                    step.nameSpan(),
                    "step " + Spelling.quote(step.name()) + " cannot end in two ways")
                .withLabel(first.nameSpan(), "also given here"));
      }
    }
  }

  private void checkOutputId(Scalar id) {
    Span span = id.textSpan();
    if (!rules.hasOutputIds()) {
      lower.add(
          Finding.error(
              Code.UNKNOWN_OUTPUT,
              span,
              "runs of " + dialect.title() + " have no output id, so this case cannot pass"));
      return;
    }
    lower
        .cursor()
        .offer(
            span,
            () ->
                results.entrySet().stream()
                    .map(
                        output ->
                            Candidate.of(
                                Candidate.Kind.SYMBOL, output.getKey(), output.getValue(), ""))
                    .toList());
    Type type = results.get(id.text());
    if (type != null) {
      lower.add(new Reference(outputSymbol(id.text()), span, null, null));
      lower.cursor().describe(span, "output " + id.text(), type, "");
    } else if (!id.broken() && !StepIds.mayHideNames(workflow)) {
      lower.add(
          Finding.error(
                  Code.UNKNOWN_OUTPUT, span, "no output is named " + Spelling.quote(id.text()))
              .suggesting(id.text(), results.keySet()));
    }
  }

  private SymbolId outputSymbol(String name) {
    return new SymbolId(workflow.file(), SymbolId.Kind.OUTPUT, "", name);
  }

  private void checkOutput(Expectation expect, Node output) {
    boolean named = rules.hasOutputIds() && expect.outputId().isPresent();
    Type type =
        named
            ? results.getOrDefault(expect.outputId().orElseThrow().text(), Type.UNKNOWN)
            : likeliest(output);
    Type linked = rules.hasOutputIds() ? type : withOutputSymbols(type);
    // A run that goes wrong may give anything, or nothing.
    boolean known = (named || expect.needsCompletion()) && workflow.errors().isEmpty();
    ResultCheck.run(
        lower,
        new ExpectedDecoding(),
        output,
        linked,
        StructureCheck.head(output),
        finding ->
            !known
                ? null
                : isCertain(finding, output, linked) ? finding : SideLowering.softened(finding));
  }

  /** The result that has the most of the written keys. */
  private Type likeliest(Node output) {
    Type best = Type.UNKNOWN;
    int most = -1;
    for (Map.Entry<String, Type> result : results.entrySet()) {
      Type type = Types.resolve(result.getValue());
      int score = result.getKey().equals(USUAL_OUTPUT) ? 1 : 0;
      for (Entry entry : output.entries()) {
        score +=
            !(type instanceof Type.Struct struct)
                    || struct.rest() != null
                    || struct.fields().containsKey(entry.name())
                ? 2
                : 0;
      }
      if (score > most) {
        best = type;
        most = score;
      }
    }
    return best;
  }

  /** Where a workflow has one result, each of its keys is an output. */
  private Type withOutputSymbols(Type type) {
    if (!(type instanceof Type.Struct struct)) {
      return type;
    }
    List<Field> fields = new ArrayList<>();
    for (Field field : struct.fields().values()) {
      Symbol output = workflow.model().symbol(outputSymbol(field.name())).orElse(null);
      // A result that is not written key by key has one symbol for all of it.
      if (output != null && !Types.resolve(output.type()).equals(struct)) {
        fields.add(field.withOrigin(output.id()));
      }
    }
    return struct.with(fields.toArray(new Field[0]));
  }

  /** Mocks decide what is inside a result, but the workflow itself writes its top keys. */
  private boolean isCertain(Finding finding, Node output, Type type) {
    if (rules.hasCertainResults()) {
      return true;
    }
    boolean ownKeys =
        rules.hasOutputIds()
            || Types.fields(type).values().stream()
                .allMatch(
                    field ->
                        field.origin() instanceof SymbolId id && id.kind() == SymbolId.Kind.OUTPUT);
    return ownKeys
        && finding.is(Code.UNKNOWN_KEY)
        && output.entries().stream()
            .anyMatch(entry -> entry.nameSpan().start() == finding.span().start());
  }

  /** A part of an output is null where its step was skipped. */
  private static final class ExpectedDecoding extends ResultDecoding {
    @Override
    public boolean mayBeNull(Field field) {
      return true;
    }
  }
}
