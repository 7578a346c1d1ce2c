package dev.flowsight.typecheck.zenflow.context;

import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Loads the workflows that a file includes, and tells how deep they nest. */
public final class IncludedWorkflows {
  /** How many levels of includes lie below a file. Its analysis exports this. */
  public record Depth(int levels) {}

  private IncludedWorkflows() {}

  public static Included load(Lowering lower, String written) {
    try {
      Path path = lower.folder().resolve(written).normalize();
      if (!PromptText.isInside(lower.files(), lower.folder(), path)) {
        return new Included.Unreadable("it is outside the workflow's folder");
      }
      return lower.files().workflow(path);
    } catch (InvalidPathException e) {
      return new Included.Unreadable("this is not a path");
    }
  }

  /** The levels of includes that a step adds by including this workflow. */
  public static int levels(@Nullable Analysis included) {
    return included != null && included.exported() instanceof Depth depth ? depth.levels() + 1 : 0;
  }
}
