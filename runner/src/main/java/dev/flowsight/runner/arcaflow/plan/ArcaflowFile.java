package dev.flowsight.runner.arcaflow.plan;

import static java.util.Objects.requireNonNull;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.arcaflow.ArcaflowRuntime;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.syntax.ArcaflowStep;
import dev.flowsight.typecheck.arcaflow.syntax.TaggedValue;
import dev.flowsight.typecheck.arcaflow.syntax.Workflow;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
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

/**
 * A workflow's file and, through it, the files of its loops.
 *
 * @param loops the sub-workflow of each foreach step, by the step's id
 */
public record ArcaflowFile(
    Path file, Location whole, Workflow workflow, Map<String, ArcaflowFile> loops) {
  public static ArcaflowFile read(Run run) {
    Analysis analysis = run.analysis();
    Node root = analysis.document().root();
    return read(run, analysis.file(), new YamlFile(root, run.at(root.span())), new HashMap<>());
  }

  /** {@code seen} has an empty entry for each file that is still being read. */
  private static ArcaflowFile read(
      Run run, Path file, YamlFile yaml, Map<Path, Optional<ArcaflowFile>> seen) {
    seen.put(file, Optional.empty());
    Workflow workflow = Workflow.read(yaml.root(), run.analysis().asDocumented());
    var loops = new LinkedHashMap<String, ArcaflowFile>();
    for (ArcaflowStep step : workflow.steps()) {
      Optional<Scalar> name = step.node().scalar("workflow");
      if (step.kind() == StepKind.FOREACH && name.isPresent()) {
        try {
          Path inner = ContextFolder.of(run.options()).resolve(name.get().text()).normalize();
          if (!Files.exists(inner)) {
            throw new Refusal(
                "there is no "
                    + run.options().shown(inner)
                    + "; if paths start in another folder, name it with "
                    + ArcaflowRuntime.CONTEXT);
          } else if (!seen.containsKey(inner)) {
            read(run, inner, YamlFile.of(run.options().shown(inner), Disk.FILES.read(inner)), seen);
          }
          loops.put(
              step.id(),
              requireNonNull(seen.get(inner))
                  .orElseThrow(() -> new Refusal("this workflow includes itself")));
        } catch (Refusal e) {
          throw e.at(yaml.whole().at(name.get().span()));
        }
      }
    }
    var source = new ArcaflowFile(file, yaml.whole(), workflow, loops);
    seen.put(file, Optional.of(source));
    return source;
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
    Entry entry = Workflow.outputEntries(workflow.root()).get(id);
    return entry == null ? whole : at(entry.nameSpan());
  }

  /** The place of a part of a value, or of the expression that gave it. */
  public Location at(TaggedValue value, List<String> path) {
    return at(PlainValues.locate(value.node(), path).span());
  }
}
