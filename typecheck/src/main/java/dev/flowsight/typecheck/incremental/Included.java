package dev.flowsight.typecheck.incremental;

import dev.flowsight.typecheck.model.Analysis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The outcome of asking for another workflow. */
public sealed interface Included {
  /** It was analysed; it may have findings of its own. */
  record Loaded(Analysis analysis) implements Included {
    // An unchanged file yields the same analysis, so there is no need to compare their insides.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Loaded that && analysis == that.analysis;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(analysis);
    }
  }

  /** The reason completes "cannot read FILE: ...". */
  record Unreadable(String reason) implements Included {}

  /** It includes itself: the chain starts and ends with it. */
  record Recursive(List<Path> chain) implements Included {
    /** As in "a.yaml -> b.yaml -> a.yaml". */
    public String shown() {
      List<String> names = new ArrayList<>();
      for (Path file : chain) {
        names.add(String.valueOf(file.getFileName()));
      }
      return String.join(" -> ", names);
    }
  }
}
