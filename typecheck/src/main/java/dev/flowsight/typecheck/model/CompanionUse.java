package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import java.nio.file.Path;

/** A file refers to a companion, such as an agent file or a config, which is then checked too. */
public record CompanionUse(Companion.Kind kind, Path file, Span span, boolean isChosenConfig)
    implements Fact {
  /** The config of a flag or a setting, which stands at no place in the text. */
  public static CompanionUse chosenConfig(Path file) {
    return new CompanionUse(Companion.Kind.CONFIG, file, Span.at(0), true);
  }

  public CompanionUse(Companion.Kind kind, Path file, Span span) {
    this(kind, file, span, false);
  }

  @Override
  public Span extent() {
    return span;
  }

  @Override
  public CompanionUse shift(int delta) {
    return new CompanionUse(kind, file, span.shift(delta), isChosenConfig);
  }
}
