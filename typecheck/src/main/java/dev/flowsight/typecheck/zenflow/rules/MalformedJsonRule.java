package dev.flowsight.typecheck.zenflow.rules;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.values.Json;

/** Finds what YAML allows but Go's JSON decoder does not, such as a trailing comma. */
public final class MalformedJsonRule {
  private MalformedJsonRule() {}

  public static void check(Lowering lower) {
    String text = lower.text();
    Span place;
    if (text.startsWith("\uFEFF")) {
      place = new Span(0, 1);
    } else {
      try {
        // The decoder stops at the end of the first value.
        Json.read(text.substring(0, lower.root().span().end()));
        return;
      } catch (Json.Malformed e) {
        var at =
            java.util.regex.Pattern.compile("line (\\d+) column (\\d+)")
                .matcher(String.valueOf(e.getMessage()));
        int offset =
            at.find()
                ? new Lines(text)
                    .offsetOf(Integer.parseInt(at.group(1)) - 1, Integer.parseInt(at.group(2)) - 2)
                : 0;
        int comma = text.substring(0, offset).stripTrailing().length() - 1;
        if (offset < text.length()
            && "]}".indexOf(text.charAt(offset)) >= 0
            && text.startsWith(",", comma)) {
          Span span = new Span(comma, comma + 1);
          lower.add(
              Finding.error(Code.JSON_SYNTAX, span, "JSON allows no comma after the last item")
                  .withFix(Fix.replace("Remove the comma", span, "", true)));
          return;
        }
        place = new Span(offset, Math.min(offset + 1, text.length()));
      }
    }
    lower.add(
        Finding.error(Code.JSON_SYNTAX, place, "this is not JSON, which a .json file must be")
            .withHelp("use double quotes, and no comments or byte-order mark; or name it .yaml"));
  }
}
