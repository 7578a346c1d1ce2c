package dev.flowsight.runner;

import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.inputs.NearbyInputs;
import dev.flowsight.runner.mocks.Samples;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What a run does about required input that was not given: samples it, or says how to give it. */
public final class MissingInput {
  private static final int LONGEST_SHOWN = 60;

  private final Run run;
  private final boolean samples;
  private final Consumer<@Nullable Object> store;
  private InputShape.Filled filled = new InputShape.Filled(null, Map.of());

  MissingInput(Run run, boolean samples, Consumer<@Nullable Object> store) {
    this.run = run;
    this.samples = samples;
    this.store = store;
  }

  /**
   * With {@code --sample-input}, the input with samples in its gaps, which is stored for a resume.
   * Otherwise what was given.
   */
  public @Nullable Object fill(@Nullable Object given, Supplier<InputShape> shape) {
    if (!samples) {
      return given;
    }
    Object value = fillPart(run.hasInput() ? given : null, shape);
    store.accept(value);
    return value;
  }

  /** The same for a value that the language stores by itself. */
  public @Nullable Object fillPart(@Nullable Object given, Supplier<InputShape> shape) {
    if (!samples) {
      return given;
    }
    filled = shape.get().fill(given);
    filled.samples().forEach((path, value) -> run.scope().note(sampleNote(path, value)));
    return filled.value();
  }

  private static String sampleNote(List<String> path, @Nullable Object value) {
    String json = Json.compact(value);
    return "sampled "
        + (path.isEmpty() ? "" : "the input ")
        + name(path)
        + ": "
        + (json.length() > LONGEST_SHOWN ? json.substring(0, LONGEST_SHOWN) + "..." : json);
  }

  /** Whether any of the input is made up. */
  public boolean wasSampled() {
    return !filled.samples().isEmpty();
  }

  /**
   * Whether a path is a sample that names no file, so that reading it should give a sample too. The
   * run is then told so.
   */
  public boolean namesNoFile(String path, Path folder) {
    boolean isMadeUp =
        filled.samples().values().stream().anyMatch(sample -> isMadeOf(path, sample))
            && !Files.exists(folder.resolve(path));
    if (isMadeUp) {
      run.scope()
          .note(
              "the sampled path "
                  + Spelling.quote(path)
                  + " names no file, so its content is a sample too");
    }
    return isMadeUp;
  }

  /** A short sample, as for a pattern, may be a part of a real path by chance. */
  private static boolean isMadeOf(String path, @Nullable Object sample) {
    if (sample instanceof String text) {
      return text.startsWith(Samples.PREFIX) ? path.contains(text) : path.equals(text);
    }
    Collection<Object> parts =
        sample instanceof Map ? JsonFields.map(sample).values() : JsonFields.list(sample);
    return parts.stream().anyMatch(part -> isMadeOf(path, part));
  }

  /** What to add to a fault at this path, if the value there is a sample. */
  String blame(List<String> path) {
    return filled.isSample(path)
        ? "\nno valid sample was found for it; give a value with --input or --input-file"
        : "";
  }

  /** Points into the input file, if there is one, at the object that lacks the first field. */
  public RunFailure refusal(List<List<String>> missing) {
    return refusal(missing, "");
  }

  /** The same, with {@code ending} after the names. */
  public RunFailure refusal(List<List<String>> missing, String ending) {
    return new Refusal(headline(missing) + ending + adviceLines())
        .at(run.placeInInput(missing.get(0)));
  }

  /** A refusal of the value at a path, which also names whatever is missing. */
  public RunFailure refusal(List<List<String>> missing, List<String> path, String problem) {
    return run.badInput(
        path, missing.isEmpty() ? problem : problem + "\n" + headline(missing) + adviceLines());
  }

  /** For a language that starts all the same; {@code consequence} follows the names. */
  public void warn(List<List<String>> paths, String consequence) {
    run.scope().warn(headline(paths) + "; " + consequence);
    advice().forEach(run.scope()::note);
  }

  private String adviceLines() {
    return "\n  " + String.join("\n  ", advice());
  }

  private static String headline(List<List<String>> paths) {
    return "missing required input: "
        + paths.stream()
            .map(path -> String.join(".", path))
            .map(name -> name.matches("[\\w.$@-]+") ? name : Spelling.quote(name))
            .collect(Collectors.joining(", "));
  }

  private List<String> advice() {
    RunOptions options = run.options();
    List<String> lines = new ArrayList<>();
    lines.add(
        "give it with --input NAME=VALUE or --input-file FILE; \"flowsight input %s\" prints such a file"
            .formatted(options.shown(options.file())));
    Location given = run.placeInInput(List.of());
    List<String> beside =
        NearbyInputs.of(options.file()).stream()
            .map(options::shown)
            .filter(file -> given == null || !file.equals(given.file()))
            .map(Path::toString)
            .toList();
    if (!beside.isEmpty()) {
      lines.add("input files beside the workflow: " + String.join(", ", beside));
    }
    lines.add(
        (options.isMocked() ? "--sample-input" : "--mock --sample-input")
            + " fills what is missing with samples");
    return lines;
  }

  static String name(List<String> path) {
    return path.isEmpty() ? "the whole input" : Spelling.quote(String.join(".", path));
  }
}
