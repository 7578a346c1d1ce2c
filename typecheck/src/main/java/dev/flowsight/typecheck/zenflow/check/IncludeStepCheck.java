package dev.flowsight.typecheck.zenflow.check;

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
import dev.flowsight.typecheck.zenflow.context.IncludedWorkflows;
import dev.flowsight.typecheck.zenflow.context.StepScopes;
import dev.flowsight.typecheck.zenflow.syntax.Workflow;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A step that runs another workflow, and the names under {@code includes} that it may use. */
final class IncludeStepCheck {
  private static final int DEEPEST = 5;

  private final Lowering lower;
  private final FileContext context;

  IncludeStepCheck(Lowering lower, FileContext context) {
    this.lower = lower;
    this.context = context;
  }

  void checkNamedIncludes(Workflow workflow, StepScopes scopes) {
    for (Entry entry : workflow.includesKey().entries()) {
      Symbol symbol =
          Symbol.of(
              lower.id(SymbolId.Kind.INCLUDE, "", entry.name()),
              entry.nameSpan(),
              entry.span(),
              Type.UNKNOWN);
      boolean used = scopes.usesInclude(entry.name());
      if (entry.value() instanceof Scalar path) {
        Optional<Path> file =
            FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan());
        symbol = symbol.described(path.text(), "").opening(file.orElse(null));
        if (used
            && !path.broken()
            && IncludedWorkflows.load(lower, path.text()) instanceof Included.Unreadable why) {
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
  @Nullable Analysis check(Scalar scalar, boolean inLoop) {
    String name = scalar.text();
    Span span = scalar.textSpan();
    Map<String, String> registry = context.namedIncludes();
    String registered = registry.get(name);
    Reference reference = Reference.to(lower.id(SymbolId.Kind.INCLUDE, "", name), span);
    if (registered != null) {
      lower.add(reference);
    }
    Included included =
        IncludedWorkflows.load(lower, registered == null || inLoop ? name : registered);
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
      // A loop can have a condition, or no items, which ends the recursion.
      lower.add(
          Finding.of(
              inLoop ? Severity.WARNING : Severity.ERROR,
              Code.RECURSIVE_INCLUDE,
              span,
              "this workflow includes itself: " + recursive.shown()));
    }
    if (!(included instanceof Included.Loaded loaded)) {
      return null;
    }
    checkLoaded(loaded.analysis(), span);
    return loaded.analysis();
  }

  private void checkLoaded(Analysis included, Span span) {
    String file = String.valueOf(included.file().getFileName());
    List<Finding> errors = included.errors();
    if (!errors.isEmpty()) {
      Finding first = errors.get(0);
      lower.add(
          first.is(Code.RECURSIVE_INCLUDE)
              ? Finding.error(Code.RECURSIVE_INCLUDE, span, first.message())
              : FilePathCheck.brokenInclude(file, span, included, first));
    } else if (IncludedWorkflows.levels(included) > DEEPEST) {
      lower.add(Finding.error(Code.INVALID_INCLUDE, span, "includes may nest only 5 levels deep"));
    }
    List<String> shared = new ArrayList<>();
    for (Symbol agent : included.model().symbols(SymbolId.Kind.AGENT, "")) {
      if (context.hasAgent(agent.id().name())) {
        shared.add(agent.id().name());
      }
    }
    if (!shared.isEmpty()) {
      String message =
          Spelling.quote(file) + " also has an agent named " + Spelling.list(shared, "and");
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
