package dev.flowsight.typecheck.zenflow.values;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.FileSource;
import dev.flowsight.typecheck.names.Spelling;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** What zenflow's loader does to names, prompts and instructions. */
public final class PromptText {
  private static final int LONGEST_CHAIN = 20;
  public static final int LARGEST_FILE = 1 << 20;

  private PromptText() {}

  /** Drops invisible characters and composes accents. */
  public static String sanitized(String text) {
    int plain = 0;
    while (plain < text.length() && text.charAt(plain) >= ' ' && text.charAt(plain) <= '~') {
      plain++;
    }
    if (plain == text.length()) {
      return text;
    }
    StringBuilder kept = new StringBuilder(text.length());
    boolean ascii = true;
    for (int i = 0; i < text.length(); ) {
      int point = text.codePointAt(i);
      i += Character.charCount(point);
      int type = Character.getType(point);
      boolean hidden =
          type == Character.CONTROL || type == Character.FORMAT || type == Character.PRIVATE_USE;
      if (!hidden || point == '\n' || point == '\t') {
        kept.appendCodePoint(point);
        ascii &= point < 128;
      }
    }
    return ascii ? kept.toString() : Normalizer.normalize(kept, Normalizer.Form.NFC);
  }

  /** {@code $NAME}, {@code ${NAME}} or, with an empty name, {@code $$}. */
  public record Variable(String name, Span span) {}

  public static List<Variable> variables(String text) {
    List<Variable> found = new ArrayList<>();
    for (int at = text.indexOf('$'); at >= 0; ) {
      boolean braced = text.startsWith("{", at + 1);
      int start = at + (braced ? 2 : 1);
      int end = start;
      while (end < text.length() && isNamePart(text.charAt(end), end == start)) {
        end++;
      }
      int next = at + 1;
      if (text.startsWith("$", at + 1)) {
        next = at + 2;
        found.add(new Variable("", new Span(at, next)));
      } else if (end > start && (!braced || text.startsWith("}", end))) {
        next = braced ? end + 1 : end;
        found.add(new Variable(text.substring(start, end), new Span(at, next)));
      }
      at = text.indexOf('$', next);
    }
    return found;
  }

  public static boolean isNamePart(char c, boolean first) {
    return c == '_' || (c < 128 && (first ? Character.isLetter(c) : Character.isLetterOrDigit(c)));
  }

  /** Fills in the environment's variables. */
  public static String expanded(String text, UnaryOperator<String> environment) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Variable variable : variables(text)) {
      result.append(text, copied, variable.span().start());
      result.append(variable.name().isEmpty() ? "$" : environment.apply(variable.name()));
      copied = variable.span().end();
    }
    return result.append(text, copied, text.length()).toString();
  }

  /** Whether the path, with links resolved, lies in the workflow's folder. */
  public static boolean isInside(FileSource files, Path folder, Path path) {
    return files.real(path).startsWith(files.real(folder));
  }

  /** Why an {@code @file} gives no text; it completes "cannot read FILE: ...". */
  public static final class Unreadable extends Exception {
    Unreadable(String reason) {
      super(reason, null, false, false);
    }

    public String reason() {
      return String.valueOf(getMessage());
    }
  }

  /** A prompt's file and its text. */
  public record Loaded(Path path, String text) {}

  /** The file of {@code @written}. A file that holds just another {@code @path} leads on to it. */
  public static Loaded load(FileSource files, Path folder, String written) throws Unreadable {
    Set<Path> seen = new HashSet<>();
    String name = written;
    while (true) {
      String via = seen.isEmpty() ? "" : "it leads to " + Spelling.quote("@" + name) + ": ";
      Path path;
      try {
        // Go joins even an absolute path to the folder.
        path = folder.resolve("./" + name).normalize();
      } catch (InvalidPathException e) {
        throw new Unreadable(via + "this is not a path");
      }
      if (!seen.add(path) || seen.size() > LONGEST_CHAIN) {
        throw new Unreadable(via + "the chain of @ files goes in a circle, or is longer than 20");
      }
      if (!isInside(files, folder, path)) {
        throw new Unreadable(via + "it is outside the workflow's folder");
      }
      if (files.size(path) > LARGEST_FILE) {
        throw new Unreadable(via + "it is larger than 1 MiB");
      }
      Content content = files.read(path);
      if (content instanceof Content.Unreadable unreadable) {
        throw new Unreadable(via + unreadable.reason());
      }
      String text = ((Content.Text) content).text();
      if (!text.strip().startsWith("@")) {
        return new Loaded(path, text);
      }
      name = text.strip().substring(1).strip();
    }
  }
}
