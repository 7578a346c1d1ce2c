package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cases.keys.CaseKeys;
import dev.flowsight.typecheck.cases.keys.CaseRules;
import dev.flowsight.typecheck.cases.syntax.Expectation;
import dev.flowsight.typecheck.cases.syntax.TestFile;
import dev.flowsight.typecheck.cases.syntax.WrittenCase;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.CompanionUse;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a file of test cases against its workflow. An error is a case that cannot pass, or a file
 * that {@code test} refuses.
 */
public final class CaseFileCheck {
  private final Lowering lower;
  private final Dialect dialect;
  private final CaseRules rules;
  private final Analysis workflow;

  private CaseFileCheck(Lowering lower, Dialect dialect, Analysis workflow) {
    this.lower = lower;
    this.dialect = dialect;
    this.rules = dialect.caseRules();
    this.workflow = workflow;
  }

  /** The keys, for the reference pages. */
  public static Type keys() {
    return CaseKeys.FILE;
  }

  public static void run(Lowering lower, Dialect dialect, Analysis workflow) {
    TestFile file = TestFile.of(lower.root());
    CaseFormCheck.run(lower, file);
    new CaseFileCheck(lower, dialect, workflow).check(file);
  }

  private void check(TestFile file) {
    var steps = new StepIds(lower, dialect, workflow);
    var mocks = new MocksCheck(lower, rules, steps);
    var expectations = new ExpectationCheck(lower, dialect, workflow, steps);
    List<WrittenCase> cases = file.cases();
    file.mocks()
        .ifPresent(
            shared ->
                mocks.checkCases(
                    shared,
                    id ->
                        cases.stream()
                            .filter(
                                item ->
                                    item.isMocked()
                                        && item.mocks().filter(own -> own.has(id)).isEmpty())
                            .map(WrittenCase::expect)
                            .toList()));
    for (WrittenCase item : cases) {
      Expectation expect = item.expect();
      item.mocks().ifPresent(own -> mocks.checkCases(own, id -> List.of(expect)));
      item.input().ifPresentOrElse(input -> checkInput(input, expect), () -> checkNoInput(item));
      if (item.config().orElse(null) instanceof Scalar config) {
        checkConfig(config, expect);
      }
      checkArguments(item);
      expectations.check(expect);
    }
  }

  private void checkInput(Node input, Expectation expect) {
    SideLowering.run(
        lower,
        side -> dialect.checkInput(side, input, workflow),
        finding -> weighed(finding, input, expect));
  }

  /** The run then gets an empty mapping. */
  private void checkNoInput(WrittenCase item) {
    if (item.node().entries().isEmpty() || item.node().broken()) {
      return;
    }
    Span head = StructureCheck.head(item.node());
    Node none = new Mapping(List.of(), head, null, true, false);
    for (Fact fact : lower.again("no input", side -> dialect.checkInput(side, none, workflow))) {
      Finding kept = fact instanceof Finding finding ? weighed(finding, none, item.expect()) : null;
      if (kept != null) {
        lower.add(
            Finding.of(
                kept.severity(),
                Code.MISSING_KEY,
                head,
                "this case needs an \"input\": " + kept.message()));
        return;
      }
    }
  }

  /**
   * Only {@code error} matches a refusal, but any failure may be the point of an input that is
   * taken.
   */
  private @Nullable Finding weighed(Finding fault, Node input, Expectation expect) {
    boolean refused =
        fault.severity() == Severity.ERROR && rules.refusesInput(fault, input, workflow);
    boolean onPurpose = expect.error().isPresent() || (!refused && expect.allowsFailure());
    return onPurpose ? null : refused ? fault : SideLowering.softened(fault);
  }

  private void checkConfig(Scalar config, Expectation expect) {
    Span span = config.textSpan();
    Path path =
        FilePathCheck.resolve(lower, workflow.file().resolveSibling(""), config.text(), span)
            .orElse(null);
    if (!rules.readsConfig()) {
      lower.add(
          Finding.warning(
              Code.IGNORED_KEY, span, "runs of " + dialect.title() + " read no config file"));
    } else if (path == null) {
      lower.add(
          Finding.error(
              Code.UNREADABLE_FILE, span, Spelling.quote(config.text()) + " is not a path"));
    } else if (!(lower.files().read(path) instanceof Content.Unreadable unreadable)) {
      lower.add(new CompanionUse(Companion.Kind.CONFIG, path, span));
    } else if (expect.error().isEmpty()) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, path, config.text(), span, unreadable.reason()));
    }
  }

  private void checkArguments(WrittenCase item) {
    List<Node> words = item.words();
    int most = rules.arguments();
    if (words.size() > most && item.expect().error().isEmpty()) {
      String allowed = most == 0 ? "no words" : most == 1 ? "one word" : most + " words";
      lower.add(
          Finding.error(
              Code.WRONG_ARGUMENTS,
              words.get(most).span(),
              "runs of " + dialect.title() + " take " + allowed + " after the file"));
    }
  }
}
