package dev.flowsight.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;

/** Makes one file name of a user's text, such as a step's id. Different texts stay different. */
public final class FolderNames {
  private static final int LONGEST_BYTES = 200;
  private static final String FORBIDDEN = File.separatorChar == '\\' ? "/\\:*?\"<>|" : "/";

  private FolderNames() {}

  public static String of(String text) {
    StringBuilder name = new StringBuilder();
    text.codePoints()
        .map(c -> c < ' ' || FORBIDDEN.indexOf(c) >= 0 ? '_' : c)
        .forEach(name::appendCodePoint);
    while (name.toString().getBytes(UTF_8).length > LONGEST_BYTES) {
      name.setLength(name.offsetByCodePoints(Math.min(name.length(), LONGEST_BYTES), -1));
    }
    boolean unchanged = name.toString().equals(text) && !text.matches("\\.{0,2}");
    return unchanged ? text : name + "-" + Fingerprint.of(text).substring(0, 8);
  }
}
