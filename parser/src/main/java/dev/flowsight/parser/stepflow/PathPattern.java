package dev.flowsight.parser.stepflow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Matches component paths: {@code {name}} is one segment and {@code {*name}} is the rest. */
public final class PathPattern {
  /** Which of the patterns matched, and what its parameters captured, in order. */
  public record Match(int index, Map<String, String> parameters) {}

  private PathPattern() {}

  /** From the left, a fixed segment beats a parameter, and a parameter beats the rest. */
  public static Optional<Match> best(List<String> patterns, String path) {
    Match best = null;
    String bestRank = "";
    String[] segments = path.split("/", -1);
    for (int i = 0; i < patterns.size(); i++) {
      Map<String, String> parameters = new LinkedHashMap<>();
      String rank = rank(patterns.get(i).split("/", -1), segments, parameters);
      if (rank.compareTo(bestRank) > 0) {
        best = new Match(i, parameters);
        bestRank = rank;
      }
    }
    return Optional.ofNullable(best);
  }

  /** One digit a segment, higher for a closer match; empty for no match. */
  private static String rank(String[] pattern, String[] path, Map<String, String> parameters) {
    StringBuilder rank = new StringBuilder();
    for (int i = 0; i < pattern.length && i < path.length; i++) {
      String part = pattern[i];
      int open = part.endsWith("}") ? part.indexOf('{') : -1;
      if (open < 0
          ? !part.equals(path[i])
          : path[i].length() <= open || !path[i].startsWith(part.substring(0, open))) {
        return "";
      }
      if (part.startsWith("{*", open)) {
        String rest = String.join("/", Arrays.copyOfRange(path, i, path.length));
        parameters.put(part.substring(open + 2, part.length() - 1), rest.substring(open));
        return rank.append('1').toString();
      }
      if (open >= 0) {
        parameters.put(part.substring(open + 1, part.length() - 1), path[i].substring(open));
      }
      rank.append(open < 0 ? '3' : '2');
    }
    return pattern.length == path.length ? rank.toString() : "";
  }
}
