package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.keys.FlowKeys;
import dev.flowsight.typecheck.stepflow.syntax.Declared;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.stepflow.syntax.Grammar;
import dev.flowsight.typecheck.stepflow.syntax.Ref;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lowers one flow: the file's own, or one that is written inside a step. */
final class FlowCheck {
  /** Steps that refer downwards are typed on demand, and a long chain of them must not overflow. */
  private static final int DEEPEST = 60;

  private final FileContext file;
  private final Lowering lower;
  private final Node flow;
  private final List<Node> steps;
  private final Map<String, Integer> byId = new HashMap<>();
  private final Map<String, Integer> bySlot = new HashMap<>();
  private final List<String> slots = new ArrayList<>();
  private final Result[] results;
  private final Set<String> used = new HashSet<>();
  private final FlowScope scope;
  private int depth;

  private record Checked(Result result, Set<String> names) {}

  private FlowCheck(FileContext file, Node flow, @Nullable FlowScope outer, String name) {
    this.file = file;
    this.lower = file.lower();
    this.flow = flow;
    this.steps = flow.items("steps");
    this.results = new Result[steps.size()];
    for (Node step : steps) {
      String id = step.text("id").orElse("");
      String slot =
          byId.putIfAbsent(id, slots.size()) == null ? "step " + id : "item " + slots.size();
      bySlot.put(slot, slots.size());
      slots.add(slot);
    }
    this.scope = new FlowScope(file, flow, outer, name, this::seen);
  }

  static void file(Lowering lower) {
    FileContext file = FileContext.of(lower);
    FlowCheck check = new FlowCheck(file, lower.root(), null, "");
    lower.export(file.grammar());
    lower.inputType(check.scope.declarations.givenInput);
    lower.outputType("output", check.check().output());
    for (Node later : lower.document().later()) {
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              StructureCheck.head(later),
              "a flow's file holds one YAML document"));
    }
  }

  static Result.Signature nested(FlowScope outer, Node flow, SymbolId step) {
    return new FlowCheck(outer.file, flow, outer, step.inner().isEmpty() ? " " : step.inner())
        .check();
  }

  private FlowScope.Seen seen(String question) {
    int cut = question.indexOf('\0');
    int asker = bySlot.getOrDefault(question.substring(0, cut), steps.size());
    int target = byId.getOrDefault(question.substring(cut + 1), asker);
    if (target == asker) {
      return new FlowScope.Seen(FlowScope.Position.ELSEWHERE, Result.UNKNOWN);
    }
    return target < asker
        ? new FlowScope.Seen(FlowScope.Position.ABOVE, result(target))
        : new FlowScope.Seen(
            FlowScope.Position.BELOW,
            file.grammar().documented() ? result(target) : Result.UNKNOWN);
  }

  private Result result(int index) {
    if (results[index] == null && depth < DEEPEST) {
      results[index] = Result.UNKNOWN;
      depth++;
      Node step = steps.get(index);
      String slot = slots.get(index);
      Checked checked =
          lower.unit(
              slot,
              step,
              file.grammar(),
              () ->
                  new Checked(
                      new StepCheck(scope, step, slot).check(), file.grammar().stepsNamedBy(step)));
      depth--;
      results[index] = checked.result();
      used.addAll(checked.names());
    }
    return Objects.requireNonNullElse(results[index], Result.UNKNOWN);
  }

  private Result.Signature check() {
    FlowKeys keys = file.keys();
    new StructureCheck(
            lower,
            scope.reading(flow),
            (value, expected, owner) ->
                expected == keys.step()
                    || expected == keys.tests().test()
                    || expected == keys.tests().example()
                    || SchemaCheck.handles(scope, value, expected, owner))
        .checkRoot(flow, keys.flow());
    new IgnoredKeys(scope, flow).hintDocumented(keys.flow(), file.upstreamKeys().flow());
    SchemaCheck.flow(scope);
    Node list = flow.get("steps").orElse(null);
    if (list instanceof Mapping || (list instanceof Scalar text && !text.isNull())) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope.name, StructureCheck.head(list)));
    }
    for (int i = 0; i < steps.size(); i++) {
      result(i);
    }
    Node output = flow.get("output").orElse(null);
    Result result = Result.of(Type.NULL, true);
    if (output != null) {
      Declared.Plain schema = scope.declarations.outputSchema();
      Checked checked =
          lower.unit(
              "output",
              flow.entry("output").orElseThrow(),
              List.of(file.grammar(), schema),
              () ->
                  new Checked(
                      OutputCheck.check(scope, flow.entry("output").orElseThrow(), schema),
                      file.grammar().stepsIn(output)));
      used.addAll(checked.names());
      result = checked.result();
    }
    new TestCheck(scope).check();
    reviewSteps();
    return new Result.Signature(
        scope.declarations.givenInput, Result.bounded(result.type()), result.certain());
  }

  private void reviewSteps() {
    Grammar grammar = file.grammar();
    Entry list = flow.entry("steps").orElse(null);
    if (scope.isOuter()
        && list != null
        && list.value() instanceof Sequence
        && steps.isEmpty()
        && !grammar.generation().atLeast(Generation.MID)) {
      lower.add(Finding.warning(Code.INVALID_VALUE, list.nameSpan(), "the flow has no steps"));
    }
    // A misspelt or half-typed reference is the likely reason why a step seems unused.
    if (!lower.document().errors().isEmpty() || !byId.keySet().containsAll(used)) {
      return;
    }
    Set<String> meant = null;
    if (grammar.isNew() && (lower.text().contains("$if") || lower.text().contains("$coalesce"))) {
      Branches.checkLateChoices(file, flow);
    }
    List<Node> unused = new ArrayList<>();
    for (Node step : steps) {
      Scalar id = step.scalar("id").orElse(null);
      if (id != null
          && !id.text().isBlank()
          && !used.contains(id.text())
          && !grammar.mustExecute(step)) {
        unused.add(step);
        meant = meant == null ? meantToBeRead() : meant;
        if (meant.contains(id.text()) || !step.has("component")) {
          continue;
        }
        boolean lazy = grammar.generation().atLeast(Generation.MID);
        Finding finding =
            Finding.warning(
                Code.UNUSED_STEP,
                id.textSpan(),
                "nothing refers to "
                    + Spelling.quote(id.text())
                    + (lazy ? ", so it never runs" : ", so its result is lost"));
        file.add(
            finding.withMark(Finding.Mark.UNUSED),
            lazy ? file.migration().mustExecute(step) : Optional.empty());
      }
    }
    if (scope.isOuter() && !grammar.isNew() && grammar.generation() != Generation.EARLY) {
      offerMigration(grammar.generation() == Generation.OLD ? unused : List.of());
    }
  }

  /** The steps that would be read, but for a misspelt key that has a finding of its own. */
  private Set<String> meantToBeRead() {
    Set<String> names = new HashSet<>();
    for (Entry entry : flow.entries()) {
      if (!entry.name().equals("output")
          && Spelling.closest(entry.name(), List.of("output")).isPresent()) {
        names.addAll(file.grammar().stepsIn(entry.value()));
      }
    }
    DataKeys.namedByNearMisses(flow, names);
    return names;
  }

  private void offerMigration(List<Node> ranUnasked) {
    Node holder =
        flow.get("output")
            .filter(output -> !file.grammar().references(output).isEmpty())
            .or(() -> flow.get("steps"))
            .orElse(flow);
    List<Ref> references = file.grammar().references(holder);
    if (references.isEmpty()) {
      return;
    }
    Span span = references.get(0).node().entry("$from").orElseThrow().nameSpan();
    boolean overdue = file.components().hasCurrentConfig();
    Optional<Fix> fix =
        file.migration().flow(flow, ranUnasked, overdue && !file.grammar().documented());
    Finding finding =
        overdue
            ? Finding.warning(
                Code.OLD_SYNTAX,
                span,
                "the config beside this flow is for 0.12 or later, which does not read \"$from\"")
            : Finding.hint(Code.OLD_SYNTAX, span, "\"$from\" is the syntax of releases before 0.9");
    file.add(
        finding.withHelp(
            fix.isPresent()
                ? "\"flowsight check --migrate\" rewrites the flow"
                : "skipping and defaults must be rewritten by hand, with $if and $coalesce"),
        fix);
  }
}
