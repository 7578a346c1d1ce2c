package dev.flowsight.cli.terminal;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.names.Spelling;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * A command's surroundings. Results go to {@code out}; progress and notes to {@code err}.
 *
 * @param colour whether {@code out} is a terminal that wants colour
 */
public record Terminal(
    InputStream in, PrintStream out, PrintStream err, Path folder, boolean colour) {

  /** The process's own streams, in UTF-8 whatever the locale. {@code out} is buffered. */
  public static Terminal system() {
    String noColour = System.getenv("NO_COLOR");
    boolean colour =
        (noColour == null || noColour.isEmpty())
            && !"dumb".equals(System.getenv("TERM"))
            && isTerminal();
    return new Terminal(
        System.in,
        ResultStream.to(new FileOutputStream(FileDescriptor.out)),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        Path.of("").toAbsolutePath(),
        colour);
  }

  /** The launcher knows better than Java, which from 22 on has a console even in a pipe. */
  private static boolean isTerminal() {
    String known = System.getProperty("flowsight.terminal");
    return known != null ? known.equals("true") : System.console() != null;
  }

  /** An argument as an absolute, normalised path. */
  public Path path(String argument) {
    try {
      Path path = folder.resolve(argument);
      // "link/../x" is not "x", so the file system has to say where it leads.
      Path parent = path.getParent();
      return (argument.contains("..")
                  && parent != null
                  && !Disk.FILES.real(path).equals(Disk.FILES.real(path.normalize()))
              ? Disk.FILES.real(parent).resolve(parent.relativize(path))
              : path)
          .normalize();
    } catch (InvalidPathException e) {
      throw new UsageError(Spelling.quote(argument) + " is not a valid path");
    }
  }

  /** The text of a file, or of stdin for "-". */
  public Content.Text read(String argument) {
    Content content = argument.equals("-") ? Content.of(readIn()) : Disk.FILES.read(path(argument));
    if (content instanceof Content.Unreadable unreadable) {
      throw new UsageError("cannot read " + argument + ": " + unreadable.reason());
    }
    return (Content.Text) content;
  }

  public byte[] readIn() {
    try {
      byte[] bytes = in.readNBytes(Disk.MAX_BYTES + 1);
      if (bytes.length > Disk.MAX_BYTES) {
        throw new UsageError("cannot read stdin: " + Disk.TOO_LARGE);
      }
      return bytes;
    } catch (IOException e) {
      throw new UsageError("cannot read stdin: " + e.getMessage());
    }
  }

  /** One line on stderr, after the results so far. */
  public void note(String line) {
    out.flush();
    err.println(printable(line));
  }

  /** Shows control and direction characters, so that a user's text cannot drive the terminal. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c < 0x20 && c != '\t') {
        chars[i] = (char) (0x2400 + c);
      } else if ((c >= 0x7f && c < 0xa0)
          || (c >= 0x2028 && c <= 0x202e)
          || (c >= 0x2066 && c <= 0x2069)) {
        chars[i] = (char) 0xfffd;
      }
    }
    return new String(chars);
  }
}
