package dev.flowsight.typecheck.workspace;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.ArcaflowDialect;
import dev.flowsight.typecheck.goflow.Goflow;
import dev.flowsight.typecheck.jigspec.JigSpec;
import dev.flowsight.typecheck.lowering.Dialect;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.StepflowDialect;
import dev.flowsight.typecheck.zenflow.Zenflow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The languages. A new one is added here and nowhere else. */
public final class Dialects {
  /** Stands for "not a workflow" wherever a dialect can be named. */
  public static final String NONE = "none";

  private static final List<Dialect> ALL =
      List.of(
          new ArcaflowDialect(), new StepflowDialect(), new JigSpec(), new Goflow(), new Zenflow());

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

  /** The dialect with the most telling marks, if any has one. */
  static @Nullable String recognise(Path file, Document document) {
    for (Dialect dialect : ALL) {
      if (!dialect.schemaId().isEmpty()
          && document.text().contains("$schema=" + dialect.schemaId())) {
        return dialect.name();
      }
    }
    String best = best(file, document.root());
    Node respelt = best == null ? withSteps(document.root()) : null;
    return respelt == null ? best : best(file, respelt);
  }

  private static @Nullable String best(Path file, Node root) {
    String best = null;
    int most = 0;
    for (Dialect dialect : ALL) {
      int marks = dialect.recognise(file, root);
      if (marks > most) {
        best = dialect.name();
        most = marks;
      }
    }
    return best;
  }

  /** The root with a misspelt "steps" put right, or null. A slip there must not hide the file. */
  private static @Nullable Node withSteps(Node root) {
    List<Entry> entries = new ArrayList<>(root.has("steps") ? List.of() : root.entries());
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry.key() instanceof Scalar key
          && !(entry.value() instanceof Scalar)
          && Spelling.closest(key.text(), List.of("steps"))
              .filter(Spelling.Guess::certain)
              .isPresent()) {
        Scalar steps = new Scalar("steps", key.style(), key.span(), null, false, key.offsets());
        entries.set(i, new Entry(steps, entry.value()));
        return new Mapping(entries, root.span(), null, false, false);
      }
    }
    return null;
  }
}
