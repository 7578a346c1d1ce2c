package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;

/** A tag as it is written, such as {@code !expr} or {@code !!str}. */
public record Tag(String name, Span span) {}
