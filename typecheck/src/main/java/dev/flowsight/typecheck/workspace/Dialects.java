package dev.flowsight.typecheck.workspace;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.arcaflow.ArcaflowDialect;
import dev.flowsight.typecheck.goflow.Goflow;
import dev.flowsight.typecheck.jigspec.JigSpec;
import dev.flowsight.typecheck.lowering.Dialect;
import dev.flowsight.typecheck.stepflow.StepflowDialect;
import dev.flowsight.typecheck.zenflow.Zenflow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The languages. A new one is added here and nowhere else. */
public final class Dialects {
  /** Stands for "not a workflow" wherever a dialect can be named. */
  public static final String NONE = "none";

  private static final List<Dialect> ALL = new ArrayList<>();

  static {
    // arcaflow
    ALL.add(new ArcaflowDialect());

    ALL.add(new StepflowDialect());

    // jigspec
    ALL.add(new JigSpec());

    // goflow
    ALL.add(new Goflow());

    // zenflow
    ALL.add(new Zenflow());
  }

  private Dialects() {}

  public static List<Dialect> all() {
    return Collections.unmodifiableList(ALL);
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

  /** The dialect with the most telling marks, if any has one. */
  static @Nullable String recognise(Path file, Document document) {
    String best = null;
    int most = 0;
    for (Dialect dialect : ALL) {
      if (!dialect.schemaId().isEmpty()
          && document.text().contains("$schema=" + dialect.schemaId())) {
        return dialect.name();
      }
      int marks = dialect.recognise(file, document.root());
      if (marks > most) {
        best = dialect.name();
        most = marks;
      }
    }
    return best;
  }
}
