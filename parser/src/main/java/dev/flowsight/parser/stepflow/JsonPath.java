package dev.flowsight.parser.stepflow;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.text.SyntaxError;
import java.util.ArrayList;
import java.util.List;

/**
 * A path such as {@code $.items[0].name}. Spans count in the path's own text.
 *
 * @param bare whether the text lacks the leading {@code $}, which makes all of it one key
 */
public record JsonPath(List<Part> parts, boolean bare, List<SyntaxError> errors) {
  public static final JsonPath WHOLE = new JsonPath(List.of(), false, List.of());

  /** One move into a value. */
  public sealed interface Part {
    /** The name or the digits, without dot, brackets or quotes. */
    Span span();
  }

  /** A key of an object. A dot with nothing after it is an empty, unquoted key. */
  public record Key(String name, Span span, boolean quoted) implements Part {}

  /** An item of an array, from 0. */
  public record Index(long position, Span span) implements Part {}

  public static JsonPath parse(String text) {
    return new PathParser(text).parse();
  }

  /** Reads a bare path as the published docs do: {@code a.b[0]} is {@code $.a.b[0]}. */
  public static JsonPath parseDotted(String text) {
    return new PathParser(text).parseDotted();
  }

  /** The parts that select something: upstream passes over a dot with no name. */
  public List<Part> moves() {
    List<Part> moves = new ArrayList<>();
    for (Part part : parts) {
      if (!(part instanceof Key key && key.name().isEmpty() && !key.quoted())) {
        moves.add(part);
      }
    }
    return moves;
  }

  /** The path as upstream prints it in messages, with no key quoted. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("$");
    for (Part part : moves()) {
      text.append(
          part instanceof Key key ? "." + key.name() : "[" + ((Index) part).position() + "]");
    }
    return text.toString();
  }
}
