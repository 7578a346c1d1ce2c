package dev.flowsight.typecheck.workspace;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.companions.Assumptions;
import dev.flowsight.typecheck.companions.CompanionCheck;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.MemoryBudget;
import dev.flowsight.typecheck.findings.Consequences;
import dev.flowsight.typecheck.findings.FixReview;
import dev.flowsight.typecheck.findings.Lookalikes;
import dev.flowsight.typecheck.findings.SyntaxFindings;
import dev.flowsight.typecheck.findings.TrialCheck;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.lowering.Lowered;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.settings.SettingsCheck;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** One pass over one file: plan how to read it, lower it, and settle its findings. */
final class FileAnalyzer {
  private final Path file;
  private final AnalysisSession.Notes notes;
  private final Workspace.@Nullable Kept last;

  FileAnalyzer(Path file, AnalysisSession.Notes notes, Workspace.@Nullable Kept last) {
    this.file = file;
    this.notes = notes;
    this.last = last;
  }

  Workspace.Kept analyze(Content content, Request request) {
    FilePlan plan = plan(content, request);
    Lowered lowered = lower(plan, -1);
    // A Markdown file is checked with its body blanked, and known to others by its real text.
    Content.Text whole =
        FilePlan.isMarkdown(file, request)
                && plan.refusal() == null
                && content instanceof Content.Text text
            ? text
            : plan.content();
    return new Workspace.Kept(
        request.key(),
        notes.forIncludes(),
        whole,
        settle(plan, lowered, whole.text()),
        notes.answers,
        lowered.cache(),
        !notes.metCycle && plan.refusal() == null && whole.text().equals(plan.content().text()));
  }

  /** A placeholder at the cursor must not change what the file is taken for. */
  Probe probe(Content content, Request request, int offset) {
    Companion known = last == null ? null : last.analysis().companion();
    return lower(
            plan(
                content,
                known != null && request.companion() == null ? request.orAs(known) : request),
            offset)
        .probe();
  }

  private FilePlan plan(Content content, Request request) {
    return FilePlan.of(
        file,
        content,
        request,
        notes,
        last == null || !last.reusable() ? null : last.analysis().document());
  }

  private Lowered lower(FilePlan plan, int cursor) {
    Dialect dialect = plan.dialect();
    boolean comparable =
        last != null
            && dialect != null
            && dialect.name().equals(last.analysis().dialect())
            && plan.asDocumented() == last.analysis().asDocumented();
    UnitCache units = comparable && last != null ? last.units() : UnitCache.EMPTY;
    Lowering lower = new Lowering(file, plan.document(), plan.asDocumented(), notes, units, cursor);
    try {
      return run(plan, lower);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      Lowering failed = new Lowering(file, plan.document(), false, notes, UnitCache.EMPTY, -1);
      failed.add(failure(e));
      return failed.finish();
    }
  }

  private Lowered run(FilePlan plan, Lowering lower) {
    Dialect dialect = plan.dialect();
    Companion companion = plan.companion();
    Path config = plan.config();
    if (plan.skipped() || plan.refusal() != null) {
      return lower.finish();
    } else if (companion != null) {
      CompanionCheck.run(lower, companion, plan.workflow());
    } else if (dialect == null) {
      SettingsCheck.lower(lower, Dialects.choices());
    } else {
      if (config != null) {
        lower.chooseConfig(config);
      }
      dialect.lower(lower);
    }
    return lower.finish();
  }

  /** A fault of ours must not pass for a clean file, nor stop the other files. */
  private static Finding failure(Throwable cause) {
    if (cause instanceof OutOfMemoryError) {
      return Finding.error(
          Code.UNREADABLE_FILE, Span.at(0), "cannot check this file: " + MemoryBudget.NO_MEMORY);
    }
    StringJoiner frames =
        new StringJoiner(", ", "please report this with the file; it happened in ", "");
    Arrays.stream(cause.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("dev.flowsight"))
        .limit(4)
        .forEach(frame -> frames.add(frame.getFileName() + ":" + frame.getLineNumber()));
    return Finding.error(
            Code.INTERNAL_ERROR, Span.at(0), "flowsight failed while checking this file: " + cause)
        .withHelp(frames.toString());
  }

  private Analysis settle(FilePlan plan, Lowered lowered, String wholeText) {
    // Before any trial of a fix, which may include other files.
    Companion companion = plan.companion();
    List<Unchecked> unchecked = unchecked(lowered, plan.dialect() != null);
    List<Finding> findings = new ArrayList<>(plan.faults());
    if (plan.skipped()) {
      // A misspelt "dialect=" is the likely reason why the file was not recognised.
      findings.addAll(
          plan.directives().dialect() == null && !plan.settings().ignores(file)
              ? plan.directives().faults()
              : List.of());
    } else if (plan.refusal() != null) {
      findings.add(
          Finding.error(
              Code.UNREADABLE_FILE, Span.at(0), "cannot read this file: " + plan.refusal()));
    } else {
      List<Finding> found =
          SyntaxFindings.addTo(lowered.findings(), plan.content(), plan.document(), plan.reader());
      TrialCheck trials =
          new TrialCheck(plan.document().text(), found, text -> recheck(plan, lowered, text));
      List<Finding> shown = plan.settings().apply(plan.directives().apply(found));
      findings.addAll(
          new FixReview(plan.document(), lowered.model(), trials)
              .apply(new Consequences(trials).fold(shown)));
      for (int i = 0; i < findings.size(); i++) {
        Finding finding = Lookalikes.explain(findings.get(i), plan.document().text());
        findings.set(
            i,
            companion != null && companion.guessed()
                ? Assumptions.soften(finding, companion, file)
                : finding);
      }
    }
    Dialect dialect = plan.dialect();
    Document parsed = plan.document();
    return new Analysis(
        file,
        wholeText.equals(parsed.text())
            ? parsed
            : new Document(
                wholeText, parsed.root(), parsed.later(), parsed.aliases(), parsed.errors()),
        dialect == null ? null : dialect.name(),
        plan.asDocumented(),
        lowered.model(),
        ordered(findings),
        notes.dependencies,
        lowered.exported(),
        lowered.checkedUnits(),
        unchecked,
        notes.boundary(),
        companion,
        lowered.uses());
  }

  /** Each part once, with those of the workflows that this one includes. */
  private List<Unchecked> unchecked(Lowered lowered, boolean isWorkflow) {
    List<Unchecked> all = new ArrayList<>(lowered.unchecked());
    for (Object answer : notes.answers.values()) {
      if (isWorkflow && answer instanceof Included.Loaded included) {
        all.addAll(included.analysis().unchecked());
      }
    }
    Map<String, Unchecked> byName = new LinkedHashMap<>();
    for (Unchecked part : all) {
      byName.putIfAbsent(part.noun() + " " + part.name(), part);
    }
    return List.copyOf(byName.values());
  }

  /** The findings of the file with a small edit, for the cost of the steps that it touches. */
  private Optional<List<Finding>> recheck(FilePlan plan, Lowered before, String text) {
    try {
      Document edited = plan.reader().view(Yaml.reparse(plan.document(), text));
      Lowering lower = new Lowering(file, edited, plan.asDocumented(), notes, before.cache(), -1);
      Content.Text content = new Content.Text(text, null, plan.content().encoding());
      return Optional.of(
          SyntaxFindings.addTo(run(plan, lower).findings(), content, edited, plan.reader()));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // What was found in the real text stands.
      return Optional.empty();
    }
  }

  /** In file order, each once: text that an alias repeats is checked once for each use. */
  private static List<Finding> ordered(List<Finding> findings) {
    if (findings.size() < 2) {
      return findings;
    }
    TreeMap<Integer, Map<String, Finding>> byPlace = new TreeMap<>();
    for (Finding finding : findings) {
      byPlace
          .computeIfAbsent(finding.span().start(), start -> new TreeMap<>())
          .putIfAbsent(finding.severity().ordinal() + finding.code() + finding.message(), finding);
    }
    List<Finding> ordered = new ArrayList<>();
    for (Map<String, Finding> here : byPlace.values()) {
      ordered.addAll(here.values());
    }
    return ordered;
  }
}
