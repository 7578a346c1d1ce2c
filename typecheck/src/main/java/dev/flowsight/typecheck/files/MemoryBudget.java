package dev.flowsight.typecheck.files;

/**
 * Keeps a file that cannot fit in memory from being analysed. Trying would not fail quickly: Java
 * collects garbage for minutes first, and every other file waits.
 */
public final class MemoryBudget {
  public static final String NO_MEMORY = "it needs more memory than Java was given";

  /** Enough of a file to tell whether it is a workflow. */
  private static final int OPENING = 64 * 1024;

  private static final int ALWAYS_FITS = 256 * 1024;

  /** Two versions of a value's node, and what the checker says of it. */
  private static final int BYTES_PER_VALUE = 600;

  private static final int BYTES_PER_CHARACTER = 8;

  private MemoryBudget() {}

  /** The content as it is, or a refusal that holds its opening. */
  public static Content admit(Content content) {
    if (!(content instanceof Content.Text whole) || whole.text().length() < ALWAYS_FITS) {
      return content;
    }
    String text = whole.text();
    if (text.length() > Disk.MAX_BYTES) {
      return refuse(text, Disk.TOO_LARGE);
    }
    long needed = (long) text.length() * BYTES_PER_CHARACTER;
    for (char mark : new char[] {'\n', ':', ','}) {
      for (int at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) {
        needed += BYTES_PER_VALUE;
      }
    }
    return needed > Runtime.getRuntime().maxMemory() ? refuse(text, NO_MEMORY) : content;
  }

  public static Content refuse(String text, String reason) {
    return new Content.Unreadable(
        reason, false, text.substring(0, Math.min(OPENING, text.length())));
  }
}
