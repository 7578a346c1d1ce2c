package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Items in file order. {@code flow} means it is written in brackets. */
public record Sequence(List<Node> items, Span span, @Nullable Tag tag, boolean flow, boolean broken)
    implements Node {}
