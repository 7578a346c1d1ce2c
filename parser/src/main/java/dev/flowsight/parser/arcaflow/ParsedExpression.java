package dev.flowsight.parser.arcaflow;

import dev.flowsight.parser.text.SyntaxError;
import java.util.Optional;

/** A tree, and the first fault in the text if there is one. Later faults mostly follow from it. */
public record ParsedExpression(String text, Expression root, Optional<SyntaxError> error) {}
