package dev.flowsight.typecheck.zenflow.check;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.zenflow.context.FileContext;
import dev.flowsight.typecheck.zenflow.syntax.Section;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Includes: the registry, and the steps that run another workflow. */
public final class IncludeStepCheck {
  static final int DEEPEST = 5;

  /** How many levels of includes lie below a file. */
  record Depth(int levels) {}

  private final Lowering lower;
  private final FileContext outline;

  IncludeStepCheck(Lowering lower, FileContext outline) {
    this.lower = lower;
    this.outline = outline;
  }

  public static Included load(Lowering lower, String written) {
    try {
      Path path = lower.folder().resolve(written).normalize();
      if (!PromptText.isInside(lower.files(), lower.folder(), path)) {
        return new Included.Unreadable("it is outside the workflow's folder", false);
      }
      return lower.files().workflow(path);
    } catch (InvalidPathException e) {
      return new Included.Unreadable("this is not a path", false);
    }
  }

  void registry(Section root) {
    for (Entry entry : root.entries("includes")) {
      Symbol symbol =
          Symbol.of(
              lower.id(SymbolId.Kind.INCLUDE, "", entry.name()),
              entry.nameSpan(),
              entry.span(),
              Type.UNKNOWN);
      boolean used = outline.usesInclude(entry.name());
      if (entry.value() instanceof Scalar path) {
        Optional<Path> file =
            FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan());
        symbol = symbol.described(path.text(), "").opening(file.orElse(null));
        if (used && !path.broken() && load(lower, path.text()) instanceof Included.Unreadable why) {
          unreadable(path, file, why);
        }
      }
      lower.add(symbol);
      if (!used) {
        String message = "no step includes " + Spelling.quote(entry.name());
        lower.add(
            Finding.hint(Code.UNUSED_INCLUDE, entry.nameSpan(), message)
                .withMark(Finding.Mark.UNUSED));
      }
    }
  }

  /** Checks a step's {@code include}, and returns the workflow if there is one. */
  @Nullable Analysis step(Scalar scalar, boolean inLoop) {
    String name = scalar.text();
    Span span = scalar.textSpan();
    Map<String, String> registry = outline.registry();
    String registered = registry.get(name);
    Reference reference = Reference.to(lower.id(SymbolId.Kind.INCLUDE, "", name), span);
    if (registered != null) {
      lower.add(reference);
    }
    Included included = load(lower, registered == null || inLoop ? name : registered);
    if (registered != null && inLoop && included instanceof Included.Unreadable) {
      lower.add(
          Finding.error(
                  Code.INVALID_INCLUDE, span, "the names in \"includes\" are not known in a loop")
              .withFix(
                  Fix.replace("Write the path", scalar.span(), Json.compact(registered), true)));
      return null;
    }
    if (registered == null) {
      Optional<Path> file = FilePathCheck.resolve(lower, lower.folder(), name, span);
      if (included instanceof Included.Unreadable why) {
        if (!inLoop && !registry.isEmpty() && name.indexOf('.') < 0 && name.indexOf('/') < 0) {
          lower.add(reference.whenMissing(name.isEmpty() ? null : Severity.ERROR));
        } else if (!name.isEmpty() && !scalar.broken()) {
          unreadable(scalar, file, why);
        }
      }
    }
    if (included instanceof Included.Recursive recursive) {
      List<String> chain = new ArrayList<>();
      for (Path path : recursive.chain()) {
        chain.add(String.valueOf(path.getFileName()));
      }
      // A loop can have a condition, or no items, which ends the recursion.
      lower.add(
          Finding.of(
              inLoop ? Severity.WARNING : Severity.ERROR,
              Code.RECURSIVE_INCLUDE,
              span,
              "this workflow includes itself: " + String.join(" -> ", chain)));
    }
    if (!(included instanceof Included.Loaded loaded)) {
      return null;
    }
    check(loaded.analysis(), span);
    return loaded.analysis();
  }

  static int levels(@Nullable Analysis included) {
    return included != null && included.exported() instanceof Depth depth ? depth.levels() + 1 : 0;
  }

  private void check(Analysis included, Span span) {
    String file = Spelling.quote(String.valueOf(included.file().getFileName()));
    List<Finding> errors = included.errors();
    if (!errors.isEmpty()) {
      Finding first = errors.get(0);
      int line = new Lines(included.text()).lineOf(first.span().start()) + 1;
      boolean cycle = first.is(Code.RECURSIVE_INCLUDE);
      lower.add(
          Finding.error(
              cycle ? Code.RECURSIVE_INCLUDE : Code.BROKEN_INCLUDE,
              span,
              cycle
                  ? first.message()
                  : file + " has an error on line " + line + ": " + first.message()));
    } else if (levels(included) > DEEPEST) {
      lower.add(Finding.error(Code.INVALID_INCLUDE, span, "includes may nest only 5 levels deep"));
    }
    List<String> shared = new ArrayList<>();
    for (Symbol agent : included.model().symbols(SymbolId.Kind.AGENT, "")) {
      if (outline.hasAgent(agent.id().name())) {
        shared.add(agent.id().name());
      }
    }
    if (!shared.isEmpty()) {
      String message = file + " also has an agent named " + Spelling.list(shared, "and");
      lower.add(
          Finding.error(Code.INVALID_INCLUDE, span, message)
              .withHelp("zenflow fails the step when the two files share a name: rename one"));
    }
  }

  private void unreadable(Scalar path, Optional<Path> file, Included.Unreadable why) {
    lower.add(
        FilePathCheck.refused(
            lower,
            Severity.ERROR,
            file.orElse(lower.folder()),
            path.text(),
            path.textSpan(),
            why.reason()));
  }
}
