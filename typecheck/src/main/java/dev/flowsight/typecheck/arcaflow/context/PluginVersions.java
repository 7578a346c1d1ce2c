package dev.flowsight.typecheck.arcaflow.context;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;

/** Tells the versions of one plugin apart: an image's tags and digests, or a module's refs. */
final class PluginVersions {
  private static final Pattern NUMBERED =
      Pattern.compile("[:@]v?(\\d{1,9}(?:\\.\\d{1,9})*)(?:[-_+@].*)?");

  private PluginVersions() {}

  /** The source without its tag, digest or ref. A registry's port stands before the last slash. */
  static String name(String src) {
    for (int i = src.lastIndexOf('/') + 1; i < src.length(); i++) {
      if (src.charAt(i) == ':' || src.charAt(i) == '@') {
        return src.substring(0, i);
      }
    }
    return src;
  }

  /**
   * The version that is most like {@code src}: one with its tag, or else the one whose number
   * differs latest and least. For a tag that is no number, it is the newest.
   */
  static Optional<String> nearest(String src, Collection<String> others) {
    int[] wanted = numbers(src);
    Comparator<String> sameTagFirst = Comparator.comparing(other -> !tag(other).equals(tag(src)));
    Comparator<String> nearerFirst =
        Comparator.comparing(other -> distance(wanted, numbers(other)), Arrays::compare);
    Comparator<String> olderFirst = Comparator.comparing(PluginVersions::numbers, Arrays::compare);
    return others.stream()
        .min(
            sameTagFirst
                .thenComparing(nearerFirst)
                .thenComparing(olderFirst.reversed())
                .thenComparing(Comparator.naturalOrder()));
  }

  /** An image without a tag is the latest. A digest counts only where it stands alone. */
  private static String tag(String src) {
    String version = src.substring(name(src).length());
    int digest = version.indexOf('@');
    return version.isEmpty() ? ":latest" : digest > 0 ? version.substring(0, digest) : version;
  }

  /** None for a tag such as "latest". */
  private static int[] numbers(String src) {
    Matcher matcher = NUMBERED.matcher(src.substring(name(src).length()));
    return matcher.matches()
        ? Arrays.stream(matcher.group(1).split("\\.", -1)).mapToInt(Integer::parseInt).toArray()
        : new int[0];
  }

  /** The gap in each part. After the first gap, a lower version is nearer the higher it goes on. */
  private static int[] distance(int[] wanted, int[] other) {
    int[] gaps = new int[wanted.length];
    int direction = 0;
    for (int i = 0; i < gaps.length; i++) {
      int part = i < other.length ? other[i] : 0;
      gaps[i] = direction == 0 ? Math.abs(part - wanted[i]) : direction * part;
      direction = direction == 0 ? Integer.compare(part, wanted[i]) : direction;
    }
    if (other.length == 0) {
      Arrays.fill(gaps, Integer.MAX_VALUE);
    }
    return gaps;
  }
}
