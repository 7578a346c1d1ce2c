package dev.flowsight.typecheck.settings;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.findings.Catalogue;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.lowering.Reading;
import dev.flowsight.typecheck.lowering.Shapes;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Values;
import java.util.List;

/** Checks and completes {@code .flowsight.yaml} itself. */
public final class SettingsCheck {
  private static final Type LEVEL = Type.choice("error", "warning", "hint", "off");
  private static final Type SEVERITIES = Type.map(LEVEL);

  private SettingsCheck() {}

  public static Type keys(List<String> dialects) {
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
    Reading reading =
        new Reading() {
          @Override
          public boolean isAbsent(Node value, Type expected) {
            return value instanceof Scalar scalar && scalar.isNull();
          }
        };
    new Shapes(lower, reading).checkRoot(root, keys(dialects));
    root.scalar("version")
        .filter(
            version -> Values.scalar(version) instanceof Long number && number != Settings.FORMAT)
        .ifPresent(
            version ->
                lower.add(
                    Finding.error(
                        "invalid-value",
                        version.span(),
                        "this release of flowsight reads only version "
                            + Settings.FORMAT
                            + " of the settings")));
    for (Entry entry : root.entries("severity")) {
      lower
          .cursor()
          .offer(
              entry.nameSpan(),
              () ->
                  Catalogue.codes().stream()
                      .map(
                          code ->
                              Candidate.key(Field.optional(code, LEVEL, Catalogue.summary(code))))
                      .toList());
      if (!entry.key().broken() && Catalogue.page(entry.name()).isEmpty()) {
        Finding finding =
            Finding.error(
                "unknown-key",
                entry.nameSpan(),
                "no check is named " + Spelling.quote(entry.name()));
        lower.add(
            Spelling.closest(entry.name(), Catalogue.codes())
                .map(finding::suggesting)
                .orElse(finding));
      }
    }
  }
}
