package dev.flowsight.typecheck.names;

import dev.flowsight.parser.text.Span;
import java.nio.file.Path;

/** A range of another file, such as a stored schema or an agent file. */
public record Place(Path file, Span span) implements Origin {}
