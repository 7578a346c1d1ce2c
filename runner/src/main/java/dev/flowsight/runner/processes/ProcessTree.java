package dev.flowsight.runner.processes;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A process and all that it started, including, on Linux, those whose parent has ended. */
final class ProcessTree {
  private static final File PROC = new File("/proc");
  private static final int PARENT = 1;
  private static final int SESSION = 3;

  /** Too short a life for the system to go through all its process ids. */
  private static final long YOUNG_NANOS = 5_000_000_000L;

  private final long born = System.nanoTime();
  private final ProcessHandle root;
  private final Set<ProcessHandle> members = new LinkedHashSet<>();
  private boolean gone;

  ProcessTree(ProcessHandle root) {
    this.root = root;
    members.add(root);
  }

  synchronized void terminate() {
    if (!gone) {
      collect();
      members.forEach(ProcessHandle::destroy);
    }
  }

  synchronized void kill() {
    // A member may fork between the look and the signal, so look again until nothing is new.
    for (int round = 0; !gone && round < 20; round++) {
      gone = !collect();
      members.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** Adds the present members and says whether any was new. */
  private boolean collect() {
    int before = members.size();
    if (!new File(PROC, "self/stat").exists()) {
      root.descendants().forEach(members::add);
      return members.size() > before;
    }
    // An id is given out again only once its session is empty, so then nothing is left to find.
    if (!ProcessHandle.of(root.pid()).orElse(root).equals(root)) {
      return false;
    }
    String id = Long.toString(root.pid());
    var children = new HashMap<String, List<String>>();
    var found = new ArrayDeque<>(List.of(id));
    String[] all = Objects.requireNonNullElse(PROC.list(), new String[0]);
    long lowest = lowestId();
    for (String pid : all) {
      boolean possible = Character.isDigit(pid.charAt(0)) && Long.parseLong(pid) >= lowest;
      String[] fields = possible ? stat(pid) : new String[0];
      if (fields.length > SESSION && fields[SESSION].equals(id) && !pid.equals(id)) {
        found.add(pid);
      } else if (fields.length > SESSION) {
        children.computeIfAbsent(fields[PARENT], parent -> new ArrayList<>()).add(pid);
      }
    }
    while (!found.isEmpty()) {
      String pid = found.remove();
      ProcessHandle.of(Long.parseLong(pid)).ifPresent(members::add);
      found.addAll(Objects.requireNonNullElse(children.remove(pid), List.of()));
    }
    return members.size() > before;
  }

  /** Ids rise until they wrap around, so the many processes that are older need not be read. */
  private long lowestId() {
    if (System.nanoTime() - born > YOUNG_NANOS) {
      return 0;
    }
    try {
      String line = opening("loadavg").strip();
      long newest = Long.parseLong(line.substring(line.lastIndexOf(' ') + 1));
      return newest >= root.pid() ? root.pid() : 0;
    } catch (IOException | NumberFormatException unknown) {
      return 0;
    }
  }

  /** The fields after the command's name, which may itself hold spaces and brackets. */
  private static String[] stat(String pid) {
    try {
      String line = opening(pid + "/stat");
      return line.substring(line.lastIndexOf(')') + 1).strip().split(" ", SESSION + 2);
    } catch (IOException ended) {
      return new String[0];
    }
  }

  private static String opening(String name) throws IOException {
    try (var stream = new java.io.FileInputStream(new File(PROC, name))) {
      return new String(stream.readNBytes(160), StandardCharsets.ISO_8859_1);
    }
  }
}
