package dev.flowsight.runner.processes;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** What Linux tells of its processes under {@code /proc}. Elsewhere it lists none. */
final class ProcessTable {
  private static final File PROC = new File("/proc");
  static final boolean PRESENT = new File(PROC, "self/stat").exists();

  /** Differs between machines, and after each restart of one. */
  static final String BOOT = opening("sys/kernel/random/boot_id").strip();

  // Places in "stat", counted from the field after the command's name.
  private static final int STATE = 0;
  private static final int PARENT = 1;
  private static final int SESSION = 3;
  private static final int STARTED = 19;

  /**
   * One process.
   *
   * @param ended whether it is only waiting for its parent to notice its end
   * @param ticks its start, counted from the system's
   */
  record Row(long pid, String name, boolean ended, long parent, long session, String ticks) {}

  private ProcessTable() {}

  /** The processes with this id or a higher one. */
  static List<Row> from(long lowest) {
    return Stream.of(Objects.requireNonNullElse(PROC.list(), new String[0]))
        .filter(name -> Character.isDigit(name.charAt(0)) && Long.parseLong(name) >= lowest)
        .flatMap(name -> row(Long.parseLong(name)).stream())
        .toList();
  }

  static Optional<Row> row(long pid) {
    String line = opening(pid + "/stat");
    // The name may itself hold spaces and brackets.
    int close = line.lastIndexOf(')');
    String[] fields = line.substring(close + 1).strip().split(" ", STARTED + 2);
    return fields.length <= STARTED
        ? Optional.empty()
        : Optional.of(
            new Row(
                pid,
                line.substring(line.indexOf('(') + 1, close),
                fields[STATE].equals("Z"),
                Long.parseLong(fields[PARENT]),
                Long.parseLong(fields[SESSION]),
                fields[STARTED]));
  }

  /** The id that was given out last; 0 if that is not known. */
  static long newestId() {
    String line = opening("loadavg").strip();
    String last = line.substring(line.lastIndexOf(' ') + 1);
    return last.matches("\\d{1,18}") ? Long.parseLong(last) : 0;
  }

  /**
   * With the id, this names one process for good; empty if there is none. Java works its own start
   * time out from the clock, so on Linux that moves whenever the clock is set.
   */
  static Optional<String> startOf(long pid) {
    return PRESENT
        ? row(pid).map(Row::ticks)
        : ProcessHandle.of(pid)
            .flatMap(process -> process.info().startInstant())
            .map(Object::toString);
  }

  private static String opening(String name) {
    try (var stream = new FileInputStream(new File(PROC, name))) {
      return new String(stream.readNBytes(512), StandardCharsets.ISO_8859_1);
    } catch (IOException absent) {
      return "";
    }
  }
}
