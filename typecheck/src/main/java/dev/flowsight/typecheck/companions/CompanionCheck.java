package dev.flowsight.typecheck.companions;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cases.CaseFileCheck;
import dev.flowsight.typecheck.cases.MockFileCheck;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.readers.YamlReader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Hands a companion to the check of its kind. */
public final class CompanionCheck {
  private CompanionCheck() {}

  /** Whether the language has such files. */
  public static boolean exists(Companion companion) {
    return switch (companion.kind()) {
      case INPUT, TEST, MOCKS -> true;
      case CONFIG, AGENT -> dialect(companion).companion(companion.kind()).isPresent();
    };
  }

  public static YamlReader reader(Companion companion, Path file) {
    return switch (companion.kind()) {
      case INPUT -> dialect(companion).inputReader(file);
      case TEST, MOCKS -> YamlReader.STANDARD;
      case CONFIG, AGENT -> format(companion).reader(file);
    };
  }

  /** {@code workflow} is null if the companion has none, or if that cannot be read. */
  public static void run(Lowering lower, Companion companion, @Nullable Analysis workflow) {
    Dialect dialect = dialect(companion);
    if (companion.kind() == Companion.Kind.CONFIG || companion.kind() == Companion.Kind.AGENT) {
      format(companion).lower(lower, workflow);
    } else if (workflow == null) {
      lower.add(
          Finding.error(
              Code.UNREADABLE_FILE,
              Span.at(0),
              "cannot read the workflow " + Spelling.quote(companion.workflowFrom(lower.file()))));
    } else if (companion.kind() == Companion.Kind.INPUT) {
      dialect.checkInput(lower, lower.root(), workflow);
    } else if (companion.kind() == Companion.Kind.TEST) {
      CaseFileCheck.run(lower, dialect, workflow);
    } else {
      MockFileCheck.run(lower, dialect, workflow);
    }
  }

  private static Dialect dialect(Companion companion) {
    return Dialects.named(companion.dialect()).orElseThrow();
  }

  private static CompanionFormat format(Companion companion) {
    return dialect(companion).companion(companion.kind()).orElseThrow();
  }
}
