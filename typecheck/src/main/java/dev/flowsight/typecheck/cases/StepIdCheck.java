package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.RunStep;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The keys of a mapping by step id: their findings, completion, hover and references. */
final class StepIdCheck {
  /** Where ids are written. */
  enum Use {
    /** Any of a step's ids will do, and one that no step has is ignored. */
    MOCK,
    /** Only the full id will do, and with any other the case fails. */
    EXPECTATION
  }

  private static final Naming SHARED =
      Naming.fixed(
          "stay as it is, since another step goes by it too; give each a longer id there first");

  private final Lowering lower;
  private final StepIds ids;
  private final boolean fullOnly;
  private final List<StepId> allowed;

  StepIdCheck(Lowering lower, StepIds ids, Use use) {
    this.lower = lower;
    this.ids = ids;
    this.fullOnly = use == Use.EXPECTATION;
    this.allowed = ids.all(fullOnly);
  }

  /** Offers the ids that the mapping lacks, as keys of values of this type. */
  void offer(Node mapping, Type value) {
    if (mapping instanceof Scalar begun) {
      lower.cursor().offer(begun.textSpan(), () -> candidates(mapping, begun.text(), value));
    }
    for (Entry entry : mapping.entries()) {
      lower.cursor().offer(entry.nameSpan(), () -> candidates(mapping, entry.name(), value));
    }
  }

  private List<Candidate> candidates(Node mapping, String typing, Type value) {
    Map<String, Candidate> found = new LinkedHashMap<>();
    for (StepId id : allowed) {
      String text = id.spelt(typing);
      Symbol step = id.step().symbol();
      if (isUsable(id) && (text.equals(typing) || !mapping.has(text))) {
        found.putIfAbsent(
            text,
            Candidate.of(Candidate.Kind.KEY, text, value, step.doc()).withDetail(step.detail()));
      }
    }
    return List.copyOf(found.values());
  }

  private boolean isUsable(StepId id) {
    return fullOnly || id.step().mockKeys() != null;
  }

  /** The steps that a key stands for; none if it is at fault or cannot be known. */
  List<RunStep> check(Entry entry) {
    if (!(entry.key() instanceof Scalar key) || key.broken()) {
      return List.of();
    }
    String written = key.text();
    Map<String, RunStep> steps = new LinkedHashMap<>();
    List<StepId.Name> names = new ArrayList<>();
    List<StepId.Name> nearest = List.of();
    StepId unusable = null;
    for (StepId id : allowed) {
      StepId.Reading reading = StepId.read(id.parts(), written);
      boolean whole = reading.end() == written.length();
      if (whole && isUsable(id)) {
        SymbolId symbol = id.step().symbol().id();
        steps.putIfAbsent(symbol.file() + "\0" + symbol.inner() + id.step().suffix(), id.step());
        names.addAll(reading.names());
      } else if (whole || (unusable == null && reading.names().size() > nearest.size())) {
        unusable = whole ? id : null;
        nearest = reading.names();
      }
    }
    mention(key, steps.isEmpty() ? nearest : names);
    if (steps.isEmpty() && unusable != null) {
      reportUnusable(key, unusable);
    } else if (steps.isEmpty()) {
      reportUnknown(key);
    }
    return List.copyOf(steps.values());
  }

  private void mention(Scalar key, List<StepId.Name> names) {
    Set<String> stated = new HashSet<>();
    for (StepId.Name name : names) {
      Symbol step = name.symbol();
      Span span = key.spanOf(name.range());
      if (!stated.add(span.start() + " " + step.id().file() + "\0" + step.id().inner())) {
        continue;
      }
      // A new name here would take the mock away from the other step.
      boolean shared =
          names.stream()
              .anyMatch(
                  other ->
                      other.range().start() == name.range().start()
                          && !other.symbol().id().equals(step.id()));
      lower.add(new Reference(step.id(), span, null, shared ? SHARED : null));
      lower
          .cursor()
          .describe(
              span, "step " + step.id().name(), (step.detail() + "\n\n" + step.doc()).strip());
    }
  }

  private void reportUnusable(Scalar key, StepId outer) {
    Set<String> inner = new LinkedHashSet<>();
    for (StepId id : ids.all(true)) {
      String text = id.spelt(key.text());
      if (id.step().mockKeys() != null
          && id.parts().stream()
              .anyMatch(
                  part ->
                      part.symbol() != null
                          && part.symbol().id().equals(outer.step().symbol().id()))) {
        inner.add(text);
      }
    }
    lower.add(
        Finding.warning(
                Code.IGNORED_KEY,
                key.textSpan(),
                Spelling.quote(key.text()) + " only runs other steps, so its mock is not used")
            .withHelp(
                inner.isEmpty()
                    ? "mock the steps inside it"
                    : "mock " + Spelling.list(inner, "or")));
  }

  private void reportUnknown(Scalar key) {
    String written = key.text();
    Set<String> known = new LinkedHashSet<>();
    for (StepId id : allowed) {
      if (isUsable(id)) {
        known.add(id.spelt(written));
      }
    }
    Optional<Spelling.Guess> guess = Spelling.closest(written, known);
    boolean possible = ids.mayBeUnlisted(written, fullOnly);
    if (possible && guess.filter(Spelling.Guess::near).isEmpty()) {
      return;
    }
    Optional<String> longer = possible ? Optional.empty() : fullIdOf(written);
    Finding finding =
        Finding.of(
            fullOnly && !possible ? Severity.ERROR : Severity.WARNING,
            Code.UNKNOWN_STEP,
            key.textSpan(),
            longer.isPresent()
                ? "a nested step has its full id here, not " + Spelling.quote(written)
                : "no step is named " + Spelling.quote(written));
    guess = longer.isPresent() ? longer.map(Spelling.Guess::offered) : guess;
    if (guess.isEmpty()) {
      lower.add(finding.suggesting(written, known));
    } else {
      // In a flow mapping, brackets need quotes that the fix would not add.
      Finding asking = finding.suggesting(guess.get());
      lower.add(
          guess.get().name().contains("[") && key.style() == Scalar.Style.PLAIN
              ? asking.withFixes(List.of())
              : asking);
    }
  }

  /** The full id of the step that a mock could name so. */
  @SuppressWarnings("ReferenceEquality")
  private Optional<String> fullIdOf(String written) {
    for (StepId shorter : ids.all(false)) {
      if (StepId.read(shorter.parts(), written).end() == written.length()) {
        return allowed.stream()
            .filter(id -> id.step() == shorter.step())
            .findFirst()
            .map(id -> id.spelt(written));
      }
    }
    return Optional.empty();
  }
}
