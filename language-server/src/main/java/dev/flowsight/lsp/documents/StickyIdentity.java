package dev.flowsight.lsp.documents;

import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.model.Edit;
import org.jspecify.annotations.Nullable;

/**
 * What a document last was, shared by its versions. Deleting the lines that give a language or a
 * companion away must not switch the checks off in the middle of an edit.
 */
final class StickyIdentity {
  /** More characters than this in one edit were not typed. */
  static final int PASTE = 20;

  private @Nullable String dialect;
  private @Nullable Companion companion;

  /** The text as it was opened, until that has been analysed. */
  private @Nullable String opened;

  /** Other YAML may look like a workflow for a keystroke, and must not stay one for that. */
  private boolean foreign;

  StickyIdentity(String opened) {
    this.opened = opened.isBlank() ? null : opened;
  }

  synchronized @Nullable String dialect() {
    return dialect;
  }

  synchronized @Nullable Companion companion() {
    return companion;
  }

  synchronized @Nullable String opened() {
    return opened;
  }

  synchronized void learn(Analysis analysis) {
    if (opened != null) {
      foreign =
          analysis.dialect() == null
              && analysis.companion() == null
              && analysis.document().root().entries().size() > 1;
      opened = null;
    }
    dialect = foreign ? null : analysis.dialect();
    Companion role = analysis.companion();
    if (role != null) {
      // A role that a name, a comment or a workflow gives must end when that does.
      boolean fromContent = role.guessed() || role.workflow() == null;
      companion = fromContent && !foreign ? role : null;
    }
  }

  synchronized void saved() {
    foreign = false;
  }

  static boolean isPastedOver(String before, String after) {
    Edit change = TextEdits.between(before, after);
    return change.text().length() > PASTE && change.span().length() > before.length() * 0.8;
  }
}
