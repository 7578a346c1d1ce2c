package dev.flowsight.typecheck.companions;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Types;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Guesses the workflow of an input or mock file: the one beside it whose names it mostly uses. */
final class WorkflowGuess {
  private final Path file;
  private final Companion.Kind kind;
  private final NearbyWorkflows nearby;

  /** How the names in the file suit one workflow. A near miss counts as known. */
  private record Fit(Analysis workflow, int known, int unknown, int missing) {
    boolean isMostly() {
      return known > unknown;
    }

    int score() {
      return known - unknown - missing;
    }
  }

  WorkflowGuess(Path file, Companion.Kind kind, NearbyWorkflows nearby) {
    this.file = file;
    this.kind = kind;
    this.nearby = nearby;
  }

  Optional<Analysis> of(Node root) {
    List<String> written = namesIn(Merges.apply(root));
    if (written == null) {
      return Optional.empty();
    }
    List<Analysis> workflows = workflows();
    if (workflows.stream().anyMatch(this::readsAsData)) {
      return Optional.empty();
    }
    List<Fit> fits = new ArrayList<>();
    boolean anyOpen = false;
    for (Analysis workflow : workflows) {
      Map<String, Boolean> declared = namesOf(workflow);
      if (!declared.isEmpty()) {
        fits.add(fit(workflow, written, declared));
      }
      anyOpen |= declared.isEmpty() && !isIncluded(workflow, workflows);
    }
    List<Fit> outer = new ArrayList<>(fits);
    outer.removeIf(fit -> isIncluded(fit.workflow(), workflows));
    if (outer.size() == 1 && !anyOpen && fits.stream().noneMatch(Fit::isMostly)) {
      // A file that is just begun, or whose one key was renamed, has only its name to go by.
      Fit only = outer.get(0);
      boolean named =
          declaresNames(only.workflow())
              && (CompanionNames.isBare(file)
                  || CompanionNames.isNamedAfter(file, only.workflow().file()));
      int strangeKeys = kind == Companion.Kind.MOCKS && !hasStepsKey(root) ? 0 : 1;
      return named && only.unknown() <= strangeKeys
          ? Optional.of(only.workflow())
          : Optional.empty();
    }
    // Beside a workflow that declares no input, a file with other keys may well be that one's.
    boolean exactOnly = anyOpen;
    fits.removeIf(fit -> !fit.isMostly() || (exactOnly && fit.unknown() + fit.missing() > 0));
    int best = fits.stream().mapToInt(Fit::score).max().orElse(0);
    fits.removeIf(fit -> fit.score() < best);
    if (fits.size() > 1) {
      fits.removeIf(fit -> isIncluded(fit.workflow(), workflows));
    }
    return fits.size() == 1 ? Optional.of(fits.get(0).workflow()) : Optional.empty();
  }

  /** The one that the file is named after, or else all beside it, or else all beside its folder. */
  private List<Analysis> workflows() {
    Path folder = file.resolveSibling("").normalize();
    List<Analysis> beside = workflowsIn(folder);
    Path above = folder.getParent();
    return beside.isEmpty() && above != null && CompanionNames.byFolder(file) == kind
        ? workflowsIn(above)
        : beside;
  }

  private List<Analysis> workflowsIn(Path folder) {
    Predicate<Path> namesake = other -> CompanionNames.isNamedAfter(file, other);
    List<Path> candidates = nearby.candidatesIn(folder, namesake);
    List<Analysis> named = analysed(candidates.stream().filter(namesake));
    return named.isEmpty() ? analysed(candidates.stream()) : named;
  }

  private List<Analysis> analysed(Stream<Path> paths) {
    return paths.flatMap(path -> nearby.at(path).stream()).toList();
  }

  /** A file that a workflow names is data for one of its steps. */
  private boolean readsAsData(Analysis workflow) {
    return workflow.model().links().stream().anyMatch(link -> link.target().file().equals(file));
  }

  /** False where the language fixes the input's fields, so that a file's name says little. */
  private boolean declaresNames(Analysis workflow) {
    return kind == Companion.Kind.MOCKS
        || Types.fields(workflow.model().input()).values().stream()
            .anyMatch(field -> field.origin() != null);
  }

  private static boolean isIncluded(Analysis workflow, List<Analysis> others) {
    for (Analysis other : others) {
      for (Symbol symbol : other.model().symbols()) {
        if (workflow.file().equals(symbol.opens()) && !other.file().equals(workflow.file())) {
          return true;
        }
      }
    }
    return false;
  }

  /** The input's fields or the mocked steps; null if the file has not the shape of its kind. */
  private @Nullable List<String> namesIn(Node root) {
    if (root instanceof Scalar begun) {
      return begun.text().contains(" ") ? null : List.of();
    }
    if (!(root instanceof Mapping)) {
      return null;
    }
    List<Entry> entries =
        kind == Companion.Kind.MOCKS && hasStepsKey(root)
            ? root.entries().get(0).value().entries()
            : root.entries();
    return entries.stream().map(Entry::name).toList();
  }

  /** Whether its one key is {@code steps}, or nearly. The mocks may also stand at the top. */
  private static boolean hasStepsKey(Node root) {
    return root.entries().size() == 1
        && (root.has("steps")
            || Spelling.closest(root.entries().get(0).name(), List.of("steps")).isPresent());
  }

  /** The names that the file may use, and whether it must. */
  private Map<String, Boolean> namesOf(Analysis workflow) {
    Map<String, Boolean> names = new HashMap<>();
    if (kind == Companion.Kind.MOCKS) {
      for (Symbol symbol : workflow.model().symbols()) {
        if (symbol.id().kind() == SymbolId.Kind.STEP) {
          names.put(symbol.id().name(), false);
        }
      }
    } else {
      for (Field field : Types.fields(workflow.model().input()).values()) {
        names.put(field.name(), field.required() && field.defaultText() == null);
      }
    }
    return names;
  }

  private Fit fit(Analysis workflow, List<String> written, Map<String, Boolean> declared) {
    Map<String, Boolean> unmet = new HashMap<>(declared);
    int known = 0;
    for (String key : written) {
      // A nested step's id begins with that of the step around it.
      String name =
          kind == Companion.Kind.MOCKS && !declared.containsKey(key)
              ? key.split("[/.\\[]", -1)[0]
              : key;
      String meant =
          declared.containsKey(name)
              ? name
              : Spelling.closest(name, declared.keySet())
                  .filter(Spelling.Guess::near)
                  .map(Spelling.Guess::name)
                  .orElse(null);
      if (meant != null) {
        known++;
        unmet.remove(meant);
      }
    }
    return new Fit(
        workflow, known, written.size() - known, Collections.frequency(unmet.values(), true));
  }
}
