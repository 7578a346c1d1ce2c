package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Entries in file order, repeated keys included. {@code flow} means it is written in braces. */
public record Mapping(
    List<Entry> entries, Span span, @Nullable Tag tag, boolean flow, boolean broken)
    implements Node {}
