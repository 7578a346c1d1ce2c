package dev.flowsight.typecheck.settings;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.List;

/** Checks and completes {@code .flowsight.yaml} itself. */
public final class SettingsCheck {
  private static final Type LEVEL = Type.choice("error", "warning", "hint", "off");
  private static final Type SEVERITIES = Type.map(LEVEL);

  private SettingsCheck() {}

  private static Type keys(List<String> dialects) {
    return Type.struct(
        "the settings",
        Field.optional("version", Type.integer(), "The format of this file.").withDefault("1"),
        Field.optional(
                "ignore",
                Type.list(Type.text()),
                "Paths that are not checked, written as in .gitignore.")
            .mistakenAs("exclude"),
        Field.optional(
            "dialects",
            Type.map(Type.choice(dialects.toArray(new String[0]))),
            "The language of the files that match each pattern."),
        Field.optional(
            "companions",
            Type.map(CompanionSettingsCheck.KEYS),
            "The files that go with each workflow. A key is a workflow's path, or a pattern if it has only a config."),
        Field.optional(
            "schemas",
            Type.list(Type.text()),
            "More folders of stored schemas, such as one that a team shares."),
        Field.optional("severity", SEVERITIES, "Another severity, or off, for each finding code.")
            .mistakenAs("severities", "rules"),
        Field.optional(
                "as-documented",
                Type.BOOL,
                "Accept and run what the published docs describe and the real engines do not do.")
            .withDefault("false"));
  }

  public static void lower(Lowering lower, List<String> dialects) {
    Node root = Merges.apply(lower.root());
    Decoding decoding =
        new Decoding() {
          @Override
          public boolean isAbsent(Node value, Type expected) {
            return value instanceof Scalar scalar && scalar.isNull();
          }
        };
    new StructureCheck(lower, decoding).checkRoot(root, keys(dialects));
    root.entries("companions").forEach(entry -> CompanionSettingsCheck.run(lower, entry));
    root.scalar("version")
        .filter(
            version ->
                PlainValues.scalar(version) instanceof Long number && number != Settings.FORMAT)
        .ifPresent(
            version ->
                lower.add(
                    Finding.error(
                        Code.INVALID_VALUE,
                        version.span(),
                        "this release of flowsight reads only version "
                            + Settings.FORMAT
                            + " of the settings")));
    for (Node item : root.items("schemas")) {
      if (item instanceof Scalar folder && !folder.broken()) {
        checkSchemaFolder(lower, folder);
      }
    }
    for (Entry entry : root.entries("severity")) {
      lower
          .cursor()
          .offer(
              entry.nameSpan(),
              () ->
                  CheckPages.codes().stream()
                      .map(
                          code ->
                              Candidate.key(Field.optional(code, LEVEL, CheckPages.summary(code))))
                      .toList());
      if (Code.named(entry.name()).isPresent()) {
        lower.cursor().describe(entry.nameSpan(), entry.name(), CheckPages.summary(entry.name()));
      } else if (!entry.key().broken()) {
        Finding finding =
            Finding.error(
                Code.UNKNOWN_KEY,
                entry.nameSpan(),
                "no check is named " + Spelling.quote(entry.name()));
        lower.add(
            Spelling.closest(entry.name(), CheckPages.codes())
                .map(finding::suggesting)
                .orElse(finding));
      }
    }
  }

  /** Only a warning, since a shared folder need not be checked out everywhere. */
  private static void checkSchemaFolder(Lowering lower, Scalar written) {
    FileSource.Kind kind =
        FilePathCheck.resolve(lower, lower.folder(), written.text(), written.textSpan())
            .map(lower.files()::kind)
            .orElse(FileSource.Kind.MISSING);
    if (kind != FileSource.Kind.FOLDER) {
      String reason = kind == FileSource.Kind.MISSING ? "no such folder" : "it is not a folder";
      lower.add(
          Finding.warning(
                  Code.UNREADABLE_FILE,
                  written.textSpan(),
                  "cannot read the schemas in " + Spelling.quote(written.text()) + ": " + reason)
              .withHelp("write the path of a folder, from the folder of this file"));
    }
  }
}
