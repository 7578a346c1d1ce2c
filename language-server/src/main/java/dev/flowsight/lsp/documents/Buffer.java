package dev.flowsight.lsp.documents;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.model.Companion;
import dev.flowsight.typecheck.workspace.Request;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One version of a document that the editor has open.
 *
 * @param chosen the dialect that the user picked for it, if any
 */
public record Buffer(
    String uri,
    Path path,
    int version,
    Content content,
    @Nullable String chosen,
    StickyIdentity sticky) {

  String text() {
    return content instanceof Content.Text text ? text.text() : "";
  }

  /** {@code usedAs} is what a workflow uses the document as, if any does. */
  Request request(@Nullable Companion usedAs) {
    return Request.DEFAULT
        .withDialect(chosen)
        .withFallback(sticky.dialect())
        .orAs(usedAs != null ? usedAs : sticky.companion());
  }
}
