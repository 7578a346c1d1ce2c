package dev.flowsight.typecheck.workspace;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.MemoryBudget;
import dev.flowsight.typecheck.findings.Consequences;
import dev.flowsight.typecheck.findings.Directives;
import dev.flowsight.typecheck.findings.FixReview;
import dev.flowsight.typecheck.findings.Lookalikes;
import dev.flowsight.typecheck.findings.SyntaxFindings;
import dev.flowsight.typecheck.findings.TrialCheck;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.lowering.Lowered;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Unchecked;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.settings.Settings;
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

/** One pass over one file: choose its dialect, lower it, and settle its findings. */
final class FileAnalyzer {
  private final Path file;
  private final AnalysisSession.Notes notes;
  private final Workspace.@Nullable Kept last;

  /**
   * A file, and how it is to be read. {@code refusal} says why it cannot be; {@code inputOf} is the
   * workflow whose input it holds.
   */
  private record Plan(
      Content.Text content,
      YamlReader reader,
      Document document,
      Directives directives,
      Settings settings,
      @Nullable Dialect dialect,
      boolean asDocumented,
      boolean skipped,
      @Nullable String refusal,
      @Nullable Analysis inputOf) {}

  FileAnalyzer(Path file, AnalysisSession.Notes notes, Workspace.@Nullable Kept last) {
    this.file = file;
    this.notes = notes;
    this.last = last;
  }

  Workspace.Kept analyze(Content content, Request request) {
    Plan plan = plan(content, request, null);
    Lowered lowered = lower(plan, -1);
    return new Workspace.Kept(
        request.key(),
        plan.content(),
        settle(plan, lowered),
        notes.answers,
        lowered.cache(),
        !notes.metCycle && plan.refusal() == null);
  }

  Probe probe(Content content, Request request, int offset) {
    return lower(plan(content, request, null), offset).probe();
  }

  Analysis checkInput(Content content, Analysis workflow) {
    Plan plan =
        plan(
            content,
            new Request(workflow.dialect(), null, workflow.asDocumented(), true),
            workflow);
    return settle(plan, lower(plan, -1));
  }

  private Plan plan(Content given, Request request, @Nullable Analysis inputOf) {
    Content read = MemoryBudget.admit(given);
    Content.Text content =
        read instanceof Content.Text text
            ? text
            : new Content.Text(((Content.Unreadable) read).opening(), null);
    String refusal = read instanceof Content.Unreadable unreadable ? unreadable.reason() : null;
    Document document;
    try {
      document =
          last == null || !last.reusable()
              ? Yaml.parse(content.text())
              : Yaml.reparse(last.analysis().document(), content.text());
    } catch (OutOfMemoryError e) {
      if (refusal != null) {
        throw e;
      }
      return plan(MemoryBudget.refuse(content.text(), MemoryBudget.NO_MEMORY), request, inputOf);
    }
    if (refusal != null) {
      // The opening ends where it was cut, which is no fault of the file.
      document = new Document(document.text(), document.root(), List.of(), List.of(), List.of());
    }
    List<String> choices = Dialects.choices();
    Directives directives = new Directives(document, choices);
    Settings settings = Settings.above(file, TrackedFiles.unbounded(notes::answer));
    boolean ignored = !request.evenIfIgnored() && settings.ignores(file);
    String name = request.dialect();
    name = name != null ? name : directives.dialect();
    name = name != null ? name : settings.dialect(file, choices);
    name = name != null ? name : Dialects.recognise(file, document);
    name = name != null ? name : request.fallback();
    boolean isSettings = Settings.isSettingsFile(file);
    Dialect dialect = ignored || isSettings ? null : Dialects.named(name).orElse(null);
    boolean asDocumented =
        request.asDocumented() || directives.asDocumented() || settings.asDocumented();
    boolean skipped =
        !isSettings
            && dialect == null
            && (read instanceof Content.Text || !content.text().isEmpty());
    notes.includeAs(dialect == null ? null : dialect.name(), asDocumented);
    YamlReader reader =
        dialect == null
            ? YamlReader.STANDARD
            : inputOf == null ? dialect.reader(file) : dialect.inputReader(file);
    return new Plan(
        content,
        reader,
        reader.view(document),
        directives,
        settings,
        dialect,
        asDocumented,
        skipped,
        refusal,
        inputOf);
  }

  private Lowered lower(Plan plan, int cursor) {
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

  private Lowered run(Plan plan, Lowering lower) {
    Dialect dialect = plan.dialect();
    Analysis inputOf = plan.inputOf();
    if (plan.skipped() || plan.refusal() != null) {
      return lower.finish();
    } else if (dialect == null) {
      SettingsCheck.lower(lower, Dialects.choices());
    } else if (inputOf != null) {
      dialect.checkInput(lower, lower.root(), inputOf);
    } else {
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

  private Analysis settle(Plan plan, Lowered lowered) {
    // Before any trial of a fix, which may include other files.
    List<Unchecked> unchecked = unchecked(lowered);
    List<Finding> findings = new ArrayList<>();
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
        findings.set(i, Lookalikes.explain(findings.get(i), plan.document().text()));
      }
    }
    Dialect dialect = plan.dialect();
    return new Analysis(
        file,
        plan.document(),
        dialect == null ? null : dialect.name(),
        plan.asDocumented(),
        lowered.model(),
        ordered(findings),
        notes.dependencies,
        lowered.exported(),
        lowered.checkedUnits(),
        unchecked,
        notes.boundary());
  }

  /** Each part once, with those of the workflows that this one includes. */
  private List<Unchecked> unchecked(Lowered lowered) {
    List<Unchecked> all = new ArrayList<>(lowered.unchecked());
    for (Object answer : notes.answers.values()) {
      if (answer instanceof Included.Loaded included) {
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
  private Optional<List<Finding>> recheck(Plan plan, Lowered before, String text) {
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
