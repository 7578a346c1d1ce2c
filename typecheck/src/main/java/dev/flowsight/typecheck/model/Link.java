package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Place;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Text that leads to another file: a path, or a name that is declared outside any workflow.
 *
 * @param naming the new names that it can be given; null if that file is not the user's to edit
 */
public record Link(Span span, Place target, @Nullable Naming naming) implements Fact {
  public Link(Span span, Place target) {
    this(span, target, null);
  }

  public static Link toFile(Span span, Path file) {
    return new Link(span, new Place(file, Span.at(0)));
  }

  @Override
  public Span extent() {
    return span;
  }

  @Override
  public Link shift(int delta) {
    return new Link(span.shift(delta), target, naming);
  }
}
