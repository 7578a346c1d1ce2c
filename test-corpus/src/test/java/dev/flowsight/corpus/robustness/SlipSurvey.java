package dev.flowsight.corpus.robustness;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Makes one slip at a time in valid workflows, and sorts what comes of each. */
final class SlipSurvey {
  enum Outcome {
    /** The file passed for other YAML, or for another language. */
    SKIPPED,
    /** Fixes gave the original data back. */
    RESTORED,
    /** No fix was applied. */
    LEFT_ALONE,
    /** A declaration was misspelt. It stayed, and its one use now agrees with it. */
    USE_FOLLOWED,
    /** Fixes made other data. */
    MISFIXED
  }

  private final Workspace workspace = Workspace.forBatch();
  private final Map<Outcome, List<String>> outcomes = new EnumMap<>(Outcome.class);
  private final int perSlip;
  private final Random random;
  private final Map<String, Integer> workflows = new TreeMap<>();

  SlipSurvey(long seed, int perSlip) {
    this.perSlip = perSlip;
    this.random = new Random(seed);
  }

  void survey(Path folder) throws IOException {
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(WorkflowSearch::isData).sorted().toList()) {
        Analysis given = workspace.analyze(Disk.FILES, file, Request.DEFAULT);
        if (given.dialect() != null && given.errors().isEmpty()) {
          workflows.merge(given.dialect(), 1, Integer::sum);
          // From a text with nothing left to fix, so that every later fix is due to the slip.
          damage(file, given.dialect(), fixed(file, given.dialect(), given.text()).text());
        }
      }
    }
  }

  /** The slips that ended so, each as its file and the lines that differ. */
  List<String> endedAs(Outcome outcome) {
    return outcomes.computeIfAbsent(outcome, any -> new ArrayList<>());
  }

  /** How many valid workflows of each language were found. */
  Map<String, Integer> workflows() {
    return workflows;
  }

  @Override
  public String toString() {
    Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
    Stream.of(Outcome.values()).forEach(outcome -> counts.put(outcome, endedAs(outcome).size()));
    return "slips in " + workflows + ": " + counts;
  }

  private void damage(Path file, String dialect, String original) {
    for (Slip slip : Slip.values()) {
      for (Slip.Damaged damaged : slip.in(original, perSlip, random)) {
        String text = damaged.text();
        String seen = analyze(file, text, Request.DEFAULT).dialect();
        Fixes.Fixed fixed = fixed(file, dialect, text);
        endedAs(dialect.equals(seen) ? judge(original, fixed) : Outcome.SKIPPED)
            .add(
                "%s:%d %s, read as %s: \"%s\" became \"%s\"; fixes: %s"
                    .formatted(
                        file,
                        damaged.line() + 1,
                        slip,
                        seen,
                        line(original, damaged.line()),
                        line(text, damaged.line()),
                        fixed.applied().stream().map(one -> one.fix().title()).toList()));
      }
    }
  }

  private static Outcome judge(String original, Fixes.Fixed fixed) {
    if (fixed.applied().isEmpty()) {
      return Outcome.LEFT_ALONE;
    } else if (data(fixed.text()).equals(data(original))) {
      return Outcome.RESTORED;
    }
    Fixes.Applied only = fixed.applied().get(0);
    if (fixed.applied().size() > 1 || only.fix().guess() == null) {
      return Outcome.MISFIXED;
    }
    String slip = "(?<![\\w-])" + Pattern.quote(only.fix().guess().name()) + "(?![\\w-])";
    String undone = fixed.text().replaceAll(slip, Matcher.quoteReplacement(only.replaced().get(0)));
    return undone.equals(original) ? Outcome.USE_FOLLOWED : Outcome.MISFIXED;
  }

  private static String line(String text, int index) {
    return text.lines().skip(index).findFirst().orElse("");
  }

  private Fixes.Fixed fixed(Path file, String dialect, String text) {
    Request request = Request.DEFAULT.withDialect(dialect);
    return Fixes.applyAll(text, each -> analyze(file, each, request).findings());
  }

  private Analysis analyze(Path file, String text, Request request) {
    return workspace.analyze(Overlay.of(file, text, Disk.FILES), file, request);
  }

  private static Object data(String text) {
    Document document = Yaml.parse(text);
    return List.of(data(document.root()), document.errors().size(), document.later().size());
  }

  /** Values with their tags, whatever the layout and the order of keys. */
  private static Object data(Node node) {
    Map<String, Object> entries = new TreeMap<>();
    node.entries().forEach(entry -> entries.put(entry.name(), data(entry.value())));
    return List.of(
        node.tag() == null ? "" : node.tag().name(),
        node instanceof Scalar scalar ? scalar.text() : "",
        entries,
        node.items().stream().map(SlipSurvey::data).toList());
  }
}
