package dev.flowsight.runner;

import dev.flowsight.runner.mocks.Mocks;
import dev.flowsight.typecheck.cases.syntax.WrittenMock;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Finding;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The mocks of a run: those of a test case, those of a mock file, samples alone, or none. */
final class MockChoice {
  private final RunSetup setup;
  private final Preflight preflight;
  private final @Nullable YamlFile file;

  /** Refuses a mock file that cannot be read. */
  MockChoice(RunSetup setup, Preflight preflight) {
    this.setup = setup;
    this.preflight = preflight;
    Path path = setup.mocks().inline() == null ? setup.mocks().file() : null;
    this.file = path == null ? null : YamlFile.read(setup.options(), path);
  }

  /**
   * Refuses mocks that are malformed. One that does not fit its step is met only if the step runs.
   */
  Mocks mocks() {
    Dialect dialect = Dialects.named(preflight.workflow().dialect()).orElseThrow();
    YamlFile inline = setup.mocks().inline();
    if (inline != null) {
      return Mocks.read(inline.root(), inline.whole(), dialect);
    } else if (file != null) {
      return Mocks.read(WrittenMock.stepsIn(file.root()), file.whole(), dialect);
    }
    return setup.options().isMocked() ? Mocks.SHAPED : Mocks.OFF;
  }

  /** The mock file as {@code check} sees it. */
  Optional<Analysis> checkFile() {
    Path path = setup.mocks().file();
    return file == null || path == null
        ? Optional.empty()
        : Optional.of(
            preflight.companion(
                setup.options().resolve(path),
                Content.of(file.whole().text()),
                Companion.Kind.MOCKS));
  }

  /** The run itself tells of a mock that no step used, and knows that better. */
  static boolean isNews(Finding finding) {
    return !finding.is(Code.UNKNOWN_STEP);
  }
}
