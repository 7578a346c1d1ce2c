package dev.flowsight.lsp.completion;

import dev.flowsight.lsp.documents.Caret;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import dev.flowsight.typecheck.dialects.WorkflowSearch;
import dev.flowsight.typecheck.findings.CheckPages;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.settings.Settings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.InsertTextMode;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** What needs no language: a skeleton for an empty file, and the words of a flowsight comment. */
final class StarterCompletions {
  private static final String MARK = "# flowsight:";

  private StarterCompletions() {}

  static List<CompletionItem> at(Caret caret) {
    String before = caret.before();
    int mark = before.lastIndexOf(MARK);
    if (mark >= 0) {
      return directive(caret, before.substring(mark + MARK.length()));
    }
    return isEmpty(caret) ? skeletons(caret) : List.of();
  }

  /** Nothing but comments, and at most a word at the caret. */
  private static boolean isEmpty(Caret caret) {
    if (Settings.isSettingsFile(caret.path())
        || WorkflowSearch.isMarkdown(caret.path())
        || !caret.line().of(caret.text()).chars().allMatch(Character::isLetter)) {
      return false;
    }
    int own = caret.lines().lineOf(caret.offset());
    for (int line = 0; line < caret.lines().count(); line++) {
      String text = caret.lines().span(line).of(caret.text()).strip();
      if (line != own && !text.isEmpty() && !text.startsWith("#") && !text.equals("---")) {
        return false;
      }
    }
    return true;
  }

  private static List<CompletionItem> skeletons(Caret caret) {
    OpenFile file = caret.snapshot().analyse(caret.path());
    List<CompletionItem> items = new ArrayList<>();
    if (file.analysis().companion() != null) {
      return items;
    }
    for (Dialect dialect : Dialects.all()) {
      if (!file.isWorkflow() || dialect.name().equals(file.analysis().dialect())) {
        CompletionItem item = new CompletionItem(dialect.name() + " workflow");
        item.setKind(CompletionItemKind.Snippet);
        item.setDocumentation(dialect.skeleton());
        item.setInsertTextMode(InsertTextMode.AsIs);
        item.setTextEdit(Either.forLeft(file.edit(new Edit(caret.line(), dialect.skeleton()))));
        items.add(item);
      }
    }
    return items;
  }

  private static List<CompletionItem> directive(Caret caret, String written) {
    String typed = written.substring(written.lastIndexOf(' ') + 1);
    String verb = written.substring(0, written.length() - typed.length()).strip();
    List<String> words = new ArrayList<>();
    if (verb.isEmpty()) {
      Collections.addAll(
          words,
          "ignore",
          "ignore-file",
          "as-documented",
          "input-for=",
          "mocks-for=",
          "config-for=",
          "test-for=");
      Dialects.choices().forEach(name -> words.add("dialect=" + name));
    } else if (verb.startsWith("ignore")) {
      words.addAll(CheckPages.codes());
    }
    List<CompletionItem> items = new ArrayList<>();
    for (String word : words) {
      CompletionItem item = new CompletionItem(word);
      item.setKind(CompletionItemKind.Keyword);
      item.setDetail(verb.isEmpty() ? null : CheckPages.summary(word));
      Range range = caret.range(new Span(caret.offset() - typed.length(), caret.offset()));
      item.setTextEdit(Either.forLeft(new TextEdit(range, word)));
      items.add(item);
    }
    return items;
  }
}
