package dev.flowsight.typecheck.workspace;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.companions.Association;
import dev.flowsight.typecheck.companions.CompanionCheck;
import dev.flowsight.typecheck.companions.ConfigChoice;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.MemoryBudget;
import dev.flowsight.typecheck.findings.Directives;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file, and how it is to be read: as a workflow, a companion, the settings, or not at all.
 *
 * @param content the YAML in it, which of a Markdown file is only the front matter
 * @param workflow that of the companion
 * @param config the one that is chosen for this workflow
 * @param refusal why the file cannot be read
 * @param faults what is wrong with a comment that says what the file is
 */
record FilePlan(
    Content.Text content,
    YamlReader reader,
    Document document,
    Directives directives,
    Settings settings,
    @Nullable Dialect dialect,
    @Nullable Companion companion,
    @Nullable Analysis workflow,
    @Nullable Path config,
    boolean asDocumented,
    boolean skipped,
    @Nullable String refusal,
    List<Finding> faults) {

  private record Identity(
      @Nullable Dialect dialect, @Nullable Companion companion, List<Finding> faults) {
    static final Identity NONE = new Identity(null, null, List.of());
  }

  /** {@code earlier} is a parse of the file's last version. */
  static FilePlan of(
      Path file,
      Content given,
      Request request,
      AnalysisSession.Notes notes,
      @Nullable Document earlier) {
    Content read = MemoryBudget.admit(given);
    Content.Text content =
        read instanceof Content.Text text
            ? text
            : new Content.Text(((Content.Unreadable) read).opening(), null);
    String refusal = read instanceof Content.Unreadable unreadable ? unreadable.reason() : null;
    boolean markdown = isMarkdown(file, request);
    if (markdown) {
      content = content.frontMatter();
    }
    Document document;
    try {
      document =
          earlier == null || markdown
              ? Yaml.parse(content.text())
              : Yaml.reparse(earlier, content.text());
    } catch (OutOfMemoryError e) {
      if (refusal != null) {
        throw e;
      }
      return of(
          file,
          MemoryBudget.refuse(content.text(), MemoryBudget.NO_MEMORY),
          request,
          notes,
          earlier);
    }
    if (refusal != null) {
      // The opening ends where it was cut, which is no fault of the file.
      document = new Document(document.text(), document.root(), List.of(), List.of(), List.of());
    }
    Directives directives = new Directives(document, Dialects.choices());
    Settings settings = Settings.above(file, TrackedFiles.unbounded(notes::answer));
    boolean asDocumented =
        request.asDocumented() || directives.asDocumented() || settings.asDocumented();
    notes.includeAs(
        Request.DEFAULT
            .withAsDocumented(asDocumented)
            .withConfig(request.config())
            .includingIgnored());
    TrackedFiles files = new TrackedFiles(notes::answer);
    boolean isSettings = Settings.isSettingsFile(file);
    Identity identity =
        isSettings || (!request.evenIfIgnored() && settings.ignores(file))
            ? Identity.NONE
            : identify(file, document, directives, settings, request, files);
    Dialect dialect = identity.dialect();
    Companion companion = identity.companion();
    notes.includeAs(
        notes
            .forIncludes()
            .withDialect(
                companion != null ? companion.dialect() : dialect != null ? dialect.name() : null));
    Path owner = companion == null ? null : companion.workflow();
    Analysis workflow =
        owner != null && files.workflow(owner) instanceof Included.Loaded loaded
            ? loaded.analysis()
            : null;
    YamlReader reader =
        companion != null
            ? CompanionCheck.reader(companion, file)
            : dialect != null ? dialect.reader(file) : YamlReader.STANDARD;
    return new FilePlan(
        content,
        reader,
        reader.view(document),
        directives,
        settings,
        dialect,
        companion,
        workflow,
        dialect == null ? null : config(file, dialect, settings, request, files),
        asDocumented || (workflow != null && workflow.asDocumented()),
        !isSettings
            && dialect == null
            && companion == null
            && (read instanceof Content.Text || !content.text().isEmpty()),
        refusal,
        identity.faults());
  }

  static boolean isMarkdown(Path file, Request request) {
    Companion role =
        request.companion() != null ? request.companion() : request.fallbackCompanion();
    return role != null
        ? role.kind() == Companion.Kind.AGENT
        : request.dialect() == null && WorkflowSearch.isMarkdown(file);
  }

  /** What the caller says comes first, then comments, settings and content, and last a fallback. */
  private static Identity identify(
      Path file,
      Document document,
      Directives directives,
      Settings settings,
      Request request,
      TrackedFiles files) {
    if (request.companion() != null) {
      return new Identity(null, request.companion(), List.of());
    }
    String name = request.dialect() != null ? request.dialect() : directives.dialect();
    Directives.CompanionOf comment = directives.companionOf();
    if (name == null && comment != null) {
      Association association = new Association(file, document, files);
      Companion stated = association.stated(comment).orElse(null);
      return new Identity(
          null, stated, stated == null ? List.of(association.faultOf(comment)) : List.of());
    }
    if (name == null && !isMarkdown(file, request)) {
      name = settings.dialect(file, Dialects.choices());
      name = name != null ? name : Dialects.recognise(file, document);
    }
    Companion companion =
        name != null
            ? null
            : new Association(file, document, files)
                .inferred(settings, request.fallbackCompanion())
                .orElse(null);
    name = name != null || companion != null ? name : request.fallback();
    return new Identity(Dialects.named(name).orElse(null), companion, List.of());
  }

  private static @Nullable Path config(
      Path file, Dialect dialect, Settings settings, Request request, TrackedFiles files) {
    Path flag = request.config();
    if (flag != null && ConfigChoice.appliesTo(dialect, flag, files)) {
      return flag;
    }
    Path setting = settings.config(file).orElse(null);
    return setting != null && ConfigChoice.appliesTo(dialect, setting, files) ? setting : null;
  }
}
