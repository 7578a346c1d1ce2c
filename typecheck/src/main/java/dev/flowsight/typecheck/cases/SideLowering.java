package dev.flowsight.typecheck.cases;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.typecheck.incremental.Query;
import dev.flowsight.typecheck.incremental.QueryHost;
import dev.flowsight.typecheck.incremental.UnitCache;
import dev.flowsight.typecheck.lowering.Cursor;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Fact;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Severity;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs a check on the side, so that its findings can be judged. It may read no other file. */
final class SideLowering {
  private static final QueryHost NO_FILES =
      new QueryHost() {
        @Override
        public @Nullable Object answer(Query query) {
          throw new IllegalStateException("this check may read no other file");
        }

        @Override
        public void checkCancelled() {}
      };

  private SideLowering() {}

  /**
   * Passes on all that the check states and offers. {@code review} changes a finding, or drops it
   * by giving null.
   */
  static void run(
      Lowering lower, Consumer<Lowering> check, Function<Finding, @Nullable Finding> review) {
    Cursor cursor = lower.cursor();
    var side =
        new Lowering(
            lower.file(),
            lower.document(),
            lower.asDocumented(),
            NO_FILES,
            UnitCache.EMPTY,
            cursor.offset());
    check.accept(side);
    for (Fact fact : side.stated()) {
      Fact kept = fact instanceof Finding finding ? review.apply(finding) : fact;
      if (kept != null) {
        lower.add(kept);
      }
    }
    if (cursor.offset() >= 0) {
      Probe probe = side.finish().probe();
      for (Probe.Offer offer : probe.offers()) {
        cursor.offer(offer.span(), offer::candidates);
      }
      for (Probe.Description hover : probe.descriptions()) {
        cursor.describe(hover.span(), hover.heading(), hover.doc());
      }
    }
  }

  /** The findings of a check of {@code root}, which is a node of {@code text}. */
  static List<Finding> findings(Path file, String text, Node root, Consumer<Lowering> check) {
    var document = new Document(text, root, List.of(), List.of(), List.of());
    var side = new Lowering(file, document, false, NO_FILES, UnitCache.EMPTY, -1);
    check.accept(side);
    List<Finding> findings = new ArrayList<>();
    for (Fact fact : side.stated()) {
      if (fact instanceof Finding finding) {
        findings.add(finding);
      }
    }
    return findings;
  }

  /** A warning at most. What works as it stands is not for {@code --fix} to change. */
  static Finding softened(Finding finding) {
    if (finding.severity() != Severity.ERROR) {
      return finding;
    }
    List<Fix> fixes = new ArrayList<>();
    for (Fix fix : finding.fixes()) {
      fixes.add(fix.withCertain(false));
    }
    return finding.withSeverity(Severity.WARNING).withFixes(fixes);
  }
}
