package dev.flowsight.typecheck.companions;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.dialects.CompanionFormat;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.incremental.Derivation;
import dev.flowsight.typecheck.incremental.TrackedFiles;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.recognition.Likelihood;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Whose config a file is, where a flag or a setting names it for workflows of several languages.
 */
public final class ConfigChoice {
  private enum Owner implements Derivation<String> {
    ONCE;

    @Override
    public String derive(Path file, String text) {
      return dialectOf(file, Yaml.parse(text)).orElse("");
    }
  }

  private ConfigChoice() {}

  /** Whether the language takes a config, and this one is not plainly another's. */
  public static boolean appliesTo(Dialect dialect, Path config, TrackedFiles files) {
    if (dialect.companion(Companion.Kind.CONFIG).isEmpty()) {
      return false;
    }
    String owner = files.derive(config, Owner.ONCE).orElse("");
    return owner.isEmpty() || owner.equals(dialect.name());
  }

  /** The language whose config the file plainly is. */
  public static Optional<String> dialectOf(Path file, Document document) {
    for (Dialect dialect : Dialects.all()) {
      CompanionFormat format = dialect.companion(Companion.Kind.CONFIG).orElse(null);
      if (format != null && format.likelihood(file, document).compareTo(Likelihood.LIKELY) >= 0) {
        return Optional.of(dialect.name());
      }
    }
    return Optional.empty();
  }
}
