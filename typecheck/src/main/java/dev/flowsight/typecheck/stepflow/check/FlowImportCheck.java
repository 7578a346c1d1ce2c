package dev.flowsight.typecheck.stepflow.check;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.incremental.Included;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.stepflow.syntax.Workflow;
import dev.flowsight.typecheck.structure.FilePathCheck;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Lowers the published docs' {@code imports}: each alias, and the faults of the file it names. */
final class FlowImportCheck {
  private FlowImportCheck() {}

  /** The imported files, by alias. */
  static Map<String, Included> check(Lowering lower, Workflow flow) {
    Map<String, Included> imports = new LinkedHashMap<>();
    for (Workflow.Import item : flow.imports()) {
      declare(lower, item, imports);
    }
    return imports;
  }

  private static void declare(Lowering lower, Workflow.Import item, Map<String, Included> imports) {
    Scalar path = item.path().orElse(null);
    Scalar alias = item.alias().orElse(null);
    Path target =
        path == null
            ? null
            : FilePathCheck.resolve(lower, lower.folder(), path.text(), path.textSpan())
                .orElse(null);
    if (alias != null) {
      lower.add(
          Symbol.of(
                  lower.id(SymbolId.Kind.INCLUDE, "", alias.text()),
                  alias.textSpan(),
                  item.node().span(),
                  Type.UNKNOWN)
              .opening(target)
              .whenRepeated(Severity.ERROR));
    }
    if (path == null || target == null || path.isNull()) {
      return;
    }
    Included included = lower.files().workflow(target);
    if (alias != null) {
      imports.putIfAbsent(alias.text(), included);
    }
    if (included instanceof Included.Unreadable unreadable) {
      lower.add(
          FilePathCheck.unreadable(
              lower, Severity.ERROR, target, path.text(), path.textSpan(), unreadable.reason()));
    } else if (included instanceof Included.Recursive) {
      lower.add(
          Finding.error(
              Code.DEPENDENCY_CYCLE,
              path.textSpan(),
              Spelling.quote(path.text()) + " imports this flow in turn"));
    } else if (included instanceof Included.Loaded loaded
        && !loaded.analysis().errors().isEmpty()) {
      Finding first = loaded.analysis().errors().get(0);
      int line = new Lines(loaded.analysis().text()).lineOf(first.span().start()) + 1;
      lower.add(
          Finding.error(
              Code.INVALID_VALUE,
              path.textSpan(),
              "the imported flow has an error at line " + line + ": " + first.message()));
    }
  }
}
