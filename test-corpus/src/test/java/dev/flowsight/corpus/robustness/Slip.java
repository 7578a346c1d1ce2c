package dev.flowsight.corpus.robustness;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The slips that people make in YAML, each as the text that it is made in and what it writes. */
enum Slip {
  LOST_DASH("^ *(-) ", (text, random) -> " "),
  NO_SPACE_AFTER_DASH("^ *(- )\\S", (text, random) -> "-"),
  INDENTED("^( *)[^\\s#]", (text, random) -> text + (random.nextBoolean() ? " " : "  ")),
  OUTDENTED("^( {1,2}) *[^\\s#]", (text, random) -> ""),
  STRAY_MARKER("(?<=\\n)()\\w+:", (text, random) -> "---\n"),
  LOST_COLON("^[ -]*[\\w$]+(:)(?: |$)", (text, random) -> ""),
  NO_SPACE_AFTER_COLON("^[ -]*[\\w$]+(: )\\S", (text, random) -> ":"),
  LOST_HEADING("^( *\\w+:\\n)", (text, random) -> ""),
  LOST_CLOSER("([\"\\]}])$", (text, random) -> ""),
  MISSPELT_KEY("[\\s{$\"]([A-Za-z_]{2,})\"?:(?: |$)", Slip::misspell),
  MISSPELT_WORD("(?<![\\w-])([A-Za-z_]{3,})(?![\\w:])", Slip::misspell);

  private final Pattern place;
  private final Damage damage;

  private interface Damage {
    String to(String text, Random random);
  }

  /** A text with one slip, which is on this line, counted from 0. */
  record Damaged(String text, int line) {}

  Slip(String place, Damage damage) {
    this.place = Pattern.compile(place, Pattern.MULTILINE);
    this.damage = damage;
  }

  /** Up to {@code most} copies of the text, each with this slip in another place. */
  List<Damaged> in(String text, int most, Random random) {
    List<MatchResult> places = new ArrayList<>(place.matcher(text).results().toList());
    java.util.Collections.shuffle(places, random);
    List<Damaged> copies = new ArrayList<>();
    for (MatchResult at : places.subList(0, Math.min(most, places.size()))) {
      String before = text.substring(0, at.start(1));
      copies.add(
          new Damaged(
              before + damage.to(at.group(1), random) + text.substring(at.end(1)),
              (int) before.chars().filter(c -> c == '\n').count()));
    }
    return copies;
  }

  private static String misspell(String word, Random random) {
    int at = random.nextInt(word.length() - 1);
    StringBuilder typed = new StringBuilder(word);
    return (switch (random.nextInt(4)) {
          case 0 -> typed.deleteCharAt(at).insert(at + 1, word.charAt(at));
          case 1 -> typed.deleteCharAt(at + 1);
          case 2 -> typed.insert(at, word.charAt(at));
          default -> typed.replace(at, at + 1, String.valueOf((char) ('a' + random.nextInt(26))));
        })
        .toString();
  }
}
