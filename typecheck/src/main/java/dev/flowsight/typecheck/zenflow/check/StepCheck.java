package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edge;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Gap;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.Decoding;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.structure.StructureCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.PlainValues;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.context.ResultTypes;
import dev.flowsight.typecheck.zenflow.expressions.CelFieldCheck;
import dev.flowsight.typecheck.zenflow.expressions.CelScope;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import dev.flowsight.typecheck.zenflow.keys.ZenflowDecoding;
import dev.flowsight.typecheck.zenflow.keys.ZenflowKeys;
import dev.flowsight.typecheck.zenflow.rules.UnknownToolRule;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One step, at the top level or inside a loop. */
public final class StepCheck {
  private static final long LARGEST_CONTEXT_FILE = 10 << 20;

  private final Lowering lower;
  private final FileContext outline;
  private final String scope;
  private final String innerScope;
  private final ZenflowStep step;
  private final Section keys;
  private final @Nullable Type item;

  /**
   * @param innerScope the scope of the step's own loop
   * @param item the type of the enclosing forEach loop's items; null outside one
   */
  StepCheck(
      Lowering lower,
      FileContext outline,
      String scope,
      String innerScope,
      ZenflowStep step,
      @Nullable Type item) {
    this.lower = lower;
    this.outline = outline;
    this.scope = scope;
    this.innerScope = innerScope;
    this.step = step;
    this.keys = step.keys();
    this.item = item;
  }

  /** The dependencies as the author meant them, so that a slip in the key is only one fault. */
  public static List<String> dependencyNames(ZenflowStep step) {
    List<String> names = new ArrayList<>();
    for (Scalar name : dependencies(step.keys())) {
      names.add(name.text());
    }
    return names;
  }

  private static List<Scalar> dependencies(Section keys) {
    List<Scalar> names = new ArrayList<>();
    Node value = keys.value("dependsOn").orElse(null);
    value = value != null ? value : keys.value("depends_on").orElse(null);
    if (value != null) {
      for (Node name : value instanceof Scalar ? List.of(value) : value.items()) {
        if (name instanceof Scalar scalar) {
          names.add(scalar);
        }
      }
    }
    return names;
  }

  /** Returns how many levels of includes lie below the step. */
  int lower() {
    boolean inner = !scope.isEmpty();
    StructureCheck.Hook later =
        (value, expected, owner) ->
            value instanceof Scalar scalar
                ? expected == ZenflowKeys.FOR_EACH && PlainValues.scalar(scalar) instanceof String
                : expected == ZenflowKeys.INNER_STEP;
    new StructureCheck(lower, new ZenflowDecoding(keys.json()), later)
        .checkRoot(keys.node(), inner ? ZenflowKeys.INNER_STEP : ZenflowKeys.STEP);
    if (written("agent") instanceof Scalar agent) {
      agent(lower, agent);
    }
    dependsOn();
    instructions(inner);
    contextFiles();
    AgentSectionCheck.model(lower, keys);
    CelScope cel = new CelScope(outline, scope, innerScope, step, item);
    if (written("condition") instanceof Scalar condition) {
      CelFieldCheck.checkCondition(lower, cel, CelScope.Place.CONDITION, condition, keys.node());
    }
    tool(cel);
    Analysis included = null;
    if (written("include") instanceof Scalar include) {
      included = new IncludeStepCheck(lower, outline).step(include, inner);
      ignored(lower, keys, Severity.HINT, "on an include step", "maxRetries");
    }
    declare(included);
    if (!inner && step.loop().isPresent()) {
      new LoopSectionCheck(lower, outline, innerScope, step, cel).lower();
    }
    return IncludeStepCheck.levels(included);
  }

  /** Also a value that is not typed yet, which still needs its candidates. */
  private @Nullable Node written(String key) {
    Optional<Entry> entry = keys.written(key);
    return entry.isEmpty()
            || (entry.get().value() instanceof Scalar scalar
                && scalar.isNull()
                && !scalar.isAbsent())
        ? null
        : entry.get().value();
  }

  static void agent(Lowering lower, Scalar name) {
    lower.add(
        Reference.to(lower.id(SymbolId.Kind.AGENT, "", name.text()), name.textSpan())
            .whenMissing(name.text().isEmpty() || name.broken() ? null : Severity.ERROR));
  }

  /** Reports those of these keys that are given. */
  static void ignored(
      Lowering lower, Section owner, Severity severity, String where, String... names) {
    for (String name : names) {
      Optional<Entry> entry = owner.entry(name);
      if (entry.isPresent()) {
        lower.add(
            Finding.of(
                    severity,
                    severity == Severity.HINT ? Code.INERT_KEY : Code.IGNORED_KEY,
                    entry.get().nameSpan(),
                    Spelling.quote(name) + " has no effect " + where)
                .withMark(Finding.Mark.UNUSED));
      }
    }
  }

  private void declare(@Nullable Analysis included) {
    if (!(keys.value("id").orElse(null) instanceof Scalar id) || id.text().isEmpty()) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope, keys.node().span()));
      return;
    }
    Naming naming = scope.isEmpty() ? NameStyle.STRICT : NameStyle.INNER;
    if (id.broken()) {
      lower.add(new Gap(SymbolId.Kind.STEP, scope, id.span()));
    } else {
      NameStyle.check(lower, naming, "a step's id", id.text(), id.textSpan());
    }
    Type result = outline.result(scope, id.text());
    String task = keys.text("instructions").strip();
    int shown = task.length() > 600 ? task.offsetByCodePoints(0, 280) : task.length();
    lower.add(
        Symbol.of(self(), id.textSpan(), keys.node().span(), ResultTypes.step(result))
            .described(detail(), task.substring(0, shown) + (shown < task.length() ? "..." : ""))
            .withNaming(naming)
            .opening(included == null ? null : included.file()));
    if (result != ResultTypes.NONE && result != Type.UNKNOWN) {
      lower.add(new Inlay(id.span(), result));
    }
  }

  private String detail() {
    if (!step.include().isEmpty()) {
      return "include " + step.include();
    } else if (!step.tool().isEmpty()) {
      return "tool " + step.tool();
    }
    Optional<Section> loop = step.loop();
    if (loop.isEmpty()) {
      return step.agent();
    }
    String kind =
        step.isForEach()
            ? "for each item"
            : "up to " + loop.get().text("maxIterations") + " rounds";
    return step.agent().isEmpty() || !step.innerSteps().isEmpty()
        ? kind
        : step.agent() + ", " + kind;
  }

  private SymbolId self() {
    return lower.id(SymbolId.Kind.STEP, scope, step.id());
  }

  private void dependsOn() {
    for (Scalar name : dependencies(keys)) {
      SymbolId target = self().named(name.text());
      Span span = name.textSpan();
      boolean given = !name.isNull() && !name.broken();
      lower.add(Reference.to(target, span).whenMissing(given ? Severity.ERROR : null));
      // A dependency's content goes into the prompt, which a tool step does not have.
      lower.add(
          step.tool().isEmpty()
              ? Edge.of(target, self(), Edge.Kind.DATA, span).carrying("content", Type.text())
              : Edge.of(target, self(), Edge.Kind.ORDER, span));
      if (lower.cursor().isOn(span)) {
        List<String> listed = dependencyNames(step);
        listed.remove(name.text());
        lower.cursor().restrict(span, id -> !listed.contains(id));
      }
    }
  }

  private void instructions(boolean inner) {
    if (keys.value("instructions").orElse(null) instanceof Scalar text) {
      PromptCheck prose = new PromptCheck(lower);
      if (inner) {
        prose.innerPrompt(text, keys.node());
      } else {
        prose.prompt(text);
        prose.limitLength(
            keys.entry("instructions").orElseThrow(),
            "move the text to a file, and write \"@path\" here");
      }
    }
  }

  private void contextFiles() {
    Node list = written("contextFiles");
    for (Node node : list == null ? List.<Node>of() : list.items()) {
      if (node instanceof Scalar name) {
        Optional<Path> path =
            FilePathCheck.resolve(lower, lower.folder(), name.text(), name.textSpan());
        if (path.isPresent() && !name.isNull() && !name.broken()) {
          contextFile(name, path.get());
        }
      }
    }
  }

  private void contextFile(Scalar name, Path path) {
    FileSource.Kind kind = lower.files().kind(path);
    String reason;
    if (!PromptText.isInside(lower.files(), lower.folder(), path)) {
      reason = "it is outside the workflow's folder";
    } else if (kind == FileSource.Kind.MISSING) {
      boolean runsLater = !scope.isEmpty() || !step.dependsOn().isEmpty();
      // An earlier step that names the file may well be the one that writes it.
      if (runsLater && outline.isMentionedAgain(String.valueOf(path.getFileName()))) {
        return;
      }
      reason = "no such file";
    } else if (kind == FileSource.Kind.FOLDER) {
      reason = "it is a folder";
    } else if (lower.files().size(path) > LARGEST_CONTEXT_FILE) {
      reason = "it is larger than 10 MiB";
    } else {
      return;
    }
    String written = name.text();
    Finding finding =
        FilePathCheck.refused(lower, Severity.WARNING, path, written, name.textSpan(), reason)
            .withHelp(
                written.contains("*")
                    ? "patterns are not expanded: list each file"
                    : "the step still runs, with an error line in its prompt in place of the file");
    if (written.startsWith("@")) {
      Path meant = lower.folder().resolve(written.substring(1)).normalize();
      boolean exists = lower.files().kind(meant) == FileSource.Kind.FILE;
      finding =
          finding.withFix(Fix.replace("Remove the @", name.spanOf(new Span(0, 1)), "", exists));
    }
    lower.add(finding);
  }

  private void tool(CelScope cel) {
    if (written("tool") instanceof Scalar tool && (!tool.text().isEmpty() || tool.isAbsent())) {
      UnknownToolRule.check(lower, tool, ", so the step fails unless a program registers it");
      ignored(lower, keys, Severity.WARNING, "on a tool step", "contextFiles", "model");
    }
    Optional<Entry> input = keys.written("toolInput");
    if (input.isEmpty()) {
      return;
    }
    Node arguments = input.get().value();
    Set<Node> computed = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Entry argument : arguments.entries()) {
      if (argument.value() instanceof Scalar text
          && text.text().startsWith("$")
          && !text.text().startsWith("$$")) {
        CelFieldCheck.checkToolInput(lower, cel, text, arguments);
        computed.add(text);
      }
    }
    // Tools read their own arguments, and a program that embeds zenflow may have other tools.
    Decoding lenient =
        new Decoding() {
          @Override
          public Severity faults() {
            return Severity.WARNING;
          }

          @Override
          public @Nullable Severity repeatedKey(Type mapping) {
            return null;
          }
        };
    new StructureCheck(lower, lenient, (value, expected, owner) -> computed.contains(value))
        .check(arguments, UnknownToolRule.inputOf(step.tool()), input.get().nameSpan());
  }
}
