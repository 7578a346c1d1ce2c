package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.EnclosingNodes;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.documents.TextEdits;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.jspecify.annotations.Nullable;

/** The fixes of {@code check} one by one and all at once, and comments that ignore a finding. */
public final class QuickFixes {
  private static final String FIX_ALL = CodeActionKind.SourceFixAll + ".flowsight";
  private static final String IGNORE = "# flowsight: ignore";
  private static final int MOST_FINDINGS = 100;

  /** Ignoring these would hide the reason why other checks are silent. */
  private static final Set<Code> NEVER_IGNORED =
      Set.of(
          Code.YAML_SYNTAX,
          Code.ENCODING,
          Code.INTERNAL_ERROR,
          Code.INVALID_COMMENT,
          Code.UNUSED_IGNORE);

  private final Snapshot snapshot;
  private final OpenFile file;
  private final ClientAbilities abilities;

  public QuickFixes(Snapshot snapshot, OpenFile file, ClientAbilities abilities) {
    this.snapshot = snapshot;
    this.file = file;
    this.abilities = abilities;
  }

  /** Whether the editor asked for this kind of action; an empty list asks for all. */
  public static boolean isWanted(@Nullable String kind, List<String> only) {
    return only.isEmpty() || only.stream().anyMatch(asked -> (kind + ".").startsWith(asked + "."));
  }

  public List<CodeAction> at(Span range, List<String> only) {
    List<CodeAction> actions = new ArrayList<>();
    Map<String, CodeAction> ignores = new LinkedHashMap<>();
    List<Finding> here =
        file.analysis().findings().stream()
            .filter(
                finding ->
                    finding.span().start() <= range.end() && range.start() <= finding.span().end())
            .limit(MOST_FINDINGS)
            .toList();
    for (Finding finding : here) {
      for (Fix fix : finding.fixes()) {
        CodeAction action = quickFix(fix.title(), finding, fix.edits());
        action.setIsPreferred(fix.certain());
        actions.add(action);
      }
      if (canIgnore(finding)) {
        addIgnores(finding, ignores);
      }
    }
    boolean askedByName = !only.isEmpty() && isWanted(FIX_ALL, only);
    if (askedByName || !Fixes.certain(here).isEmpty()) {
      addFixAll(actions);
    }
    actions.addAll(ignores.values());
    return actions;
  }

  private void addFixAll(List<CodeAction> actions) {
    List<Edit> edits = Fixes.certain(file.analysis().findings());
    if (edits.isEmpty()) {
      return;
    }
    boolean several = edits.size() > 1;
    String fixed =
        Fixes.applyAll(
                file.text(),
                text -> snapshot.analyseWith(file, Map.of(file.path(), text)).findings())
            .text();
    if (!fixed.equals(Fixes.apply(file.text(), edits))) {
      edits = List.of(TextEdits.between(file.text(), fixed));
    }
    String title = "Fix all that have one right answer";
    actions.add(action(title, FIX_ALL, edits));
    // Editors keep source actions out of the light bulb's menu.
    if (several) {
      actions.add(action(title, CodeActionKind.QuickFix, edits));
    }
  }

  private boolean canIgnore(Finding finding) {
    boolean json = file.analysis().document().root() instanceof Mapping root && root.flow();
    return file.isWorkflowOrCompanion()
        && !json
        && !file.isProse(finding.span().start())
        && !finding.isAny(NEVER_IGNORED);
  }

  private void addIgnores(Finding finding, Map<String, CodeAction> ignores) {
    String code = finding.code();
    int line = lineForComment(finding.span().start());
    ignores.putIfAbsent(
        code + line,
        quickFix("Ignore " + code + " here", finding, List.of(comment(line, IGNORE, code))));
    // A shebang must stay the first line, and so must the --- that opens front matter.
    int top = file.text().startsWith("#!") || file.isProse(0) ? 1 : 0;
    ignores.putIfAbsent(
        code,
        quickFix(
            "Ignore " + code + " in this file",
            finding,
            List.of(comment(top, IGNORE + "-file", code))));
  }

  /** Inside a scalar of several lines, a comment would become part of the text. */
  private int lineForComment(int offset) {
    int line = file.lines().lineOf(offset);
    while (line > 0) {
      int start = Math.min(offset, file.lines().span(line).start());
      List<Node> around = EnclosingNodes.around(file.analysis().document().root(), start);
      if (!(around.get(around.size() - 1) instanceof Scalar scalar)
          || scalar.span().start() >= start) {
        break;
      }
      line = file.lines().lineOf(scalar.span().start());
    }
    return line;
  }

  /** A comment above a line, at its indentation; or one more code for the comment that is there. */
  private Edit comment(int line, String directive, String code) {
    if (line > 0) {
      Span above = file.lines().span(line - 1);
      String text = above.of(file.text());
      if (text.strip().startsWith(directive + " ")) {
        return Edit.insert(
            above.start() + text.indexOf(directive) + directive.length(), " " + code);
      }
    }
    int start = file.lines().offsetOf(line, line == 0 && file.text().startsWith("\uFEFF") ? 1 : 0);
    int end = start;
    while (file.text().startsWith(" ", end)) {
      end++;
    }
    return Edit.insert(start, " ".repeat(end - start) + directive + " " + code + "\n");
  }

  private CodeAction quickFix(String title, Finding finding, List<Edit> edits) {
    CodeAction action = action(title, CodeActionKind.QuickFix, edits);
    action.setDiagnostics(List.of(Diagnostics.of(file, finding)));
    return action;
  }

  private CodeAction action(String title, String kind, List<Edit> edits) {
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setEdit(TextEdits.forEditor(Map.of(file, edits), abilities));
    return action;
  }
}
