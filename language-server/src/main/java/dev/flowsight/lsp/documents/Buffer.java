package dev.flowsight.lsp.documents;

import dev.flowsight.typecheck.files.Content;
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
    StickyDialect sticky) {

  String text() {
    return content instanceof Content.Text text ? text.text() : "";
  }

  Request request() {
    return Request.DEFAULT.withDialect(chosen).withFallback(sticky.dialect());
  }
}
