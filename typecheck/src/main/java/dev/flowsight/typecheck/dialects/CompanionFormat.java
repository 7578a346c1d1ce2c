package dev.flowsight.typecheck.dialects;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.readers.YamlReader;
import dev.flowsight.typecheck.recognition.Likelihood;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A kind of file that goes with a language's workflows, such as its engine's config. */
public interface CompanionFormat {
  Companion.Kind kind();

  /** What the file is read with. */
  YamlReader reader(Path file);

  /**
   * How surely its name and content make a file one of these. {@code DECLARED} is enough by itself,
   * {@code LIKELY} beside a workflow of the language, and {@code POSSIBLE} if a workflow nearby
   * refers to it, or as a guess for a config that is named as one. It is asked of every file that
   * is no workflow, so it loads no keys.
   */
  Likelihood likelihood(Path file, Document document);

  /** The keys, for the reference pages. */
  Type keys();

  /**
   * Checks the file and states its model. Of a Markdown file, all but the front matter is blank.
   *
   * @param workflow null if the file belongs to no one workflow
   */
  void lower(Lowering lower, @Nullable Analysis workflow);
}
