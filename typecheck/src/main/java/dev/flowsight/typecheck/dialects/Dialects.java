package dev.flowsight.typecheck.dialects;

import dev.flowsight.parser.yaml.Document;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The languages, in the order of their lines in {@code META-INF/services}. */
public final class Dialects {
  /** Stands for "not a workflow" wherever a dialect can be named. */
  private static final String NONE = "none";

  private static final List<Dialect> ALL = registered();

  private static final Recognizer RECOGNIZER = new Recognizer(ALL);

  private Dialects() {}

  private static List<Dialect> registered() {
    List<Dialect> all = new ArrayList<>();
    for (Dialect dialect : ServiceLoader.load(Dialect.class, Dialect.class.getClassLoader())) {
      all.add(dialect);
    }
    return List.copyOf(all);
  }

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
