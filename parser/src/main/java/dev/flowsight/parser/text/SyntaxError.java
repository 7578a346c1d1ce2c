package dev.flowsight.parser.text;

/** A fault that a parser recovered from, in plain lower-case words. */
public record SyntaxError(Span span, String message) {}
