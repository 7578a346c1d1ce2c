package dev.flowsight.lsp;

import dev.flowsight.parser.text.Lines;
import java.util.Random;
import java.util.regex.Pattern;

/** Random edits of the kinds that people make. */
final class Typist {
  private static final String KEYS = "aes_1-.:$!\"'[]{}() \n#,";

  private Typist() {}

  static String edit(String text, Random random) {
    Lines lines = new Lines(text);
    int at = random.nextInt(text.length() + 1);
    int line = lines.lineOf(at);
    int start = lines.offsetOf(line, 0);
    int end = lines.offsetOf(line + 1 + random.nextInt(3), 0);
    StringBuilder edited = new StringBuilder(text);
    switch (random.nextInt(8)) {
      case 0 -> edited.delete(start, end);
      case 1 -> edited.insert(lines.offsetOf(random.nextInt(lines.count()), 0), text, start, end);
      case 2 -> edited.delete(at, Math.max(at, lines.span(line).end()));
      case 3 -> edited.delete(at, at + 1);
      case 4 -> edited.insert(start, "\n");
      case 5 -> swapWord(edited, random);
      default -> edited.insert(at, KEYS.charAt(random.nextInt(KEYS.length())));
    }
    return edited.toString();
  }

  /** One of the file's words for another, which often leaves it valid and changes a type. */
  private static void swapWord(StringBuilder text, Random random) {
    var words = Pattern.compile("\\w+").matcher(text.toString()).results().toList();
    if (!words.isEmpty()) {
      var old = words.get(random.nextInt(words.size()));
      text.replace(old.start(), old.end(), words.get(random.nextInt(words.size())).group());
    }
  }
}
