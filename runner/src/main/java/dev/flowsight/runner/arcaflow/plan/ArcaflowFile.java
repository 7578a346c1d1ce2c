package dev.flowsight.runner.arcaflow.plan;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.values.PlainValues;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A workflow's file and, through it, the files of its loops.
 *
 * @param loops the sub-workflow of each foreach step, by the step's id
 */
public record ArcaflowFile(
    Path file, Location whole, Workflow workflow, Map<String, ArcaflowFile> loops) {
  /** The files to run, each as it was checked. One with errors is refused. */
  public static ArcaflowFile load(Run run, ArcaflowOptions flags) {
    // The paths are followed first, since the check cannot name --context as the cure.
    var checked = new HashMap<Path, Analysis>();
    readUnchecked(run, flags).all().stream()
        .skip(1)
        .forEach(inner -> checked.put(inner.file, run.load(inner.file)));
    return new Reader(run, flags, file -> treeOf(run, checked.computeIfAbsent(file, run::load)))
        .top();
  }

  /**
   * The files as they are on disk, for {@code schema fetch}, whose result may cure their errors.
   */
  public static ArcaflowFile readUnchecked(Run run, ArcaflowOptions flags) {
    return new Reader(
            run,
            flags,
            file ->
                YamlFile.of(
                    run.options().shown(file),
                    Disk.FILES.read(file),
                    YamlReader.GO_YAML_NODES,
                    leftToTheCheck -> {}))
        .top();
  }

  private static YamlFile treeOf(Run run, Analysis file) {
    Node root = file.document().root();
    return new YamlFile(root, run.at(file, root.span()));
  }

  /** This workflow and all those below it, each once. */
  public Collection<ArcaflowFile> all() {
    var found = new LinkedHashMap<Path, ArcaflowFile>();
    for (var next = new ArrayDeque<>(List.of(this)); !next.isEmpty(); ) {
      ArcaflowFile source = next.remove();
      if (found.putIfAbsent(source.file, source) == null) {
        next.addAll(source.loops.values());
      }
    }
    return found.values();
  }

  public Location at(Span span) {
    return whole.at(span);
  }

  public Location at(ArcaflowStep step) {
    return at(step.entry().nameSpan());
  }

  public Location output(String id) {
    Entry entry = workflow.outputEntries().get(id);
    return entry == null ? whole : at(entry.nameSpan());
  }

  /** The place of a part of a value, or of the expression that gave it. */
  public Location at(TaggedValue value, List<String> path) {
    return at(PlainValues.locate(value.node(), path).span());
  }

  /** Follows the foreach steps from the top workflow. Refuses a missing file, and a circle. */
  private static final class Reader {
    private final Run run;
    private final ArcaflowOptions flags;
    private final Function<Path, YamlFile> trees;

    /** Has an empty entry for each file that is still being read. */
    private final Map<Path, Optional<ArcaflowFile>> seen = new HashMap<>();

    Reader(Run run, ArcaflowOptions flags, Function<Path, YamlFile> trees) {
      this.run = run;
      this.flags = flags;
      this.trees = trees;
    }

    ArcaflowFile top() {
      return read(run.analysis().file(), treeOf(run, run.analysis()));
    }

    private ArcaflowFile read(Path file, YamlFile yaml) {
      seen.put(file, Optional.empty());
      var workflow = new Workflow(yaml.root(), run.analysis().asDocumented());
      var loops = new LinkedHashMap<String, ArcaflowFile>();
      for (ArcaflowStep step : workflow.steps().values()) {
        Optional<Scalar> name = step.subWorkflow();
        if (step.kind() == StepKind.FOREACH && name.isPresent()) {
          try {
            loops.put(step.id(), follow(name.get().text()));
          } catch (Refusal e) {
            throw e.at(yaml.whole().at(name.get().span()));
          }
        }
      }
      var read = new ArcaflowFile(file, yaml.whole(), workflow, loops);
      seen.put(file, Optional.of(read));
      return read;
    }

    private ArcaflowFile follow(String written) {
      Path file = ContextFolder.resolve(run.options(), flags, written);
      if (!Files.exists(file)) {
        throw new Refusal(
            "there is no "
                + run.options().shown(file)
                + "; if paths start in another folder, name it with "
                + ArcaflowOptions.CONTEXT);
      }

      return seen.containsKey(file)
          ? requireNonNull(seen.get(file))
              .orElseThrow(() -> new Refusal("this workflow includes itself"))
          : read(file, trees.apply(file));
    }
  }
}
