package dev.flowsight.typecheck.dialects;

import dev.flowsight.parser.yaml.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The languages. A new one is a line here, and one in the runner's {@code Runtimes}. */
public final class Dialects {
  /** Stands for "not a workflow" wherever a dialect can be named. */
  private static final String NONE = "none";

  private static final List<Dialect> ALL =
      Registry.load(
          Dialect.class,
          "dev.flowsight.typecheck.arcaflow.ArcaflowDialect",
          "dev.flowsight.typecheck.stepflow.StepflowDialect",
          "dev.flowsight.typecheck.jigspec.JigSpecDialect",
          "dev.flowsight.typecheck.goflow.GoflowDialect",
          "dev.flowsight.typecheck.zenflow.ZenflowDialect");

  private static final Recognizer RECOGNIZER = new Recognizer(ALL);

  private Dialects() {}

  public static List<Dialect> all() {
    return ALL;
  }

  public static List<String> names() {
    List<String> names = new ArrayList<>();
    for (Dialect dialect : ALL) {
      names.add(dialect.name());
    }
    return names;
  }

  /** The names, and {@link #NONE}. */
  public static List<String> choices() {
    List<String> names = names();
    names.add(NONE);
    return names;
  }

  public static Optional<Dialect> named(@Nullable String name) {
    for (Dialect dialect : ALL) {
      if (dialect.name().equals(name)) {
        return Optional.of(dialect);
      }
    }
    return Optional.empty();
  }

  /** The language that the content of a file shows, if it shows one. */
  public static @Nullable String recognise(Path file, Document document) {
    return RECOGNIZER.dialectOf(file, document);
  }
}
