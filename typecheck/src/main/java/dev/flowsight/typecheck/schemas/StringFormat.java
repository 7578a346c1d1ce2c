package dev.flowsight.typecheck.schemas;

import com.google.re2j.Pattern;
import java.time.YearMonth;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The values of {@code format} that are asserted. Each goes by its RFC's syntax alone, so {@code
 * db.internal} is a host name, and where the RFC is intricate it accepts a little more.
 */
enum StringFormat {
  DATE_TIME("2024-01-31T12:00:00Z", Syntax.DATE + "[Tt]" + Syntax.TIME),
  DATE("2024-01-31", Syntax.DATE),
  TIME("12:00:00Z", Syntax.TIME),
  EMAIL("mock@example.com", Syntax.MAILBOX + "@(" + Syntax.HOST + "|" + Syntax.ADDRESS + ")"),
  HOSTNAME("example.com", Syntax.HOST + "\\.?"),
  IPV4("192.0.2.1", Syntax.IPV4),
  IPV6("2001:db8::1", Syntax.ipv6()),
  URI("https://example.com/mock", "[A-Za-z][A-Za-z0-9+.-]*:" + Syntax.URI),
  URI_REFERENCE("/mock", Syntax.URI),
  URI_TEMPLATE("/mock/{id}", "([^{}]|\\{[^{}]+\\})*"),
  JSON_POINTER("/mock", Syntax.POINTER),
  RELATIVE_JSON_POINTER("0/mock", "(0|[1-9]\\d*)([+-]\\d+)?(#|" + Syntax.POINTER + ")");

  private static final int LONGEST_HOSTNAME = 254;
  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  private final String example;
  private final String syntax;

  StringFormat(String example, String syntax) {
    this.example = example;
    this.syntax = syntax;
  }

  static Optional<StringFormat> named(String word) {
    for (StringFormat format : values()) {
      if (format.word().equals(word)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String example() {
    return example;
  }

  boolean accepts(String text) {
    return COMPILED.computeIfAbsent(syntax, Pattern::compile).matches(text) && isInRange(text);
  }

  /** What a pattern cannot tell of a text that matches it. */
  private boolean isInRange(String text) {
    return switch (this) {
      case DATE, DATE_TIME ->
          YearMonth.parse(text.substring(0, 7)).isValidDay(Integer.parseInt(text, 8, 10, 10));
      case HOSTNAME -> text.length() <= LONGEST_HOSTNAME;
      default -> true;
    };
  }

  private static final class Syntax {
    static final String DATE = "\\d{4}-(0[1-9]|1[0-2])-\\d\\d";
    static final String CLOCK = "([01]\\d|2[0-3]):[0-5]\\d";
    static final String TIME = CLOCK + ":([0-5]\\d|60)(\\.\\d+)?([Zz]|[+-]" + CLOCK + ")";
    static final String LABEL = "[A-Za-z0-9]([A-Za-z0-9-]{0,61}[A-Za-z0-9])?";
    static final String HOST = LABEL + "(\\." + LABEL + ")*";
    static final String ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
    static final String MAILBOX = "(" + ATOM + "(\\." + ATOM + ")*|\"([^\"\\\\]|\\\\.)*\")";
    static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    static final String IPV4 = OCTET + "(\\." + OCTET + "){3}";
    static final String ADDRESS = "\\[(" + IPV4 + "|[A-Za-z0-9-]+:[!-Z^-~]+)\\]";
    static final String URI = "([\\w.~:/?#\\[\\]@!$&'()*+,;=-]|%[0-9A-Fa-f]{2})*";
    static final String POINTER = "(/([^~]|~[01])*)?";

    /** Eight groups, of which "::" stands for at least one and an IPv4 address for the last two. */
    static String ipv6() {
      String group = "[0-9A-Fa-f]{1,4}";
      StringBuilder forms = new StringBuilder("(G:){7}G|(G:){6}V");
      for (int before = 0; before < 8; before++) {
        int room = 7 - before;
        forms.append(before == 0 ? "|::(" : "|(G:){" + before + "}:(");
        forms.append(room > 0 ? "|(G:){0," + (room - 1) + "}G" : "");
        forms.append(room > 1 ? "|(G:){0," + (room - 2) + "}V)" : ")");
      }
      return forms.toString().replace("G", group).replace("V", IPV4);
    }
  }
}
