package dev.flowsight.runner.processes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A process and all that it started, including, on Linux, those whose parent has ended. */
final class ProcessTree {
  /** Too short a life for the system to go through all its process ids. */
  private static final long YOUNG_NANOS = 5_000_000_000L;

  private final long youngUntil;
  private final ProcessHandle root;
  private final Set<ProcessHandle> members = new LinkedHashSet<>();
  private boolean gone;

  ProcessTree(ProcessHandle root, boolean justStarted) {
    this.root = root;
    this.youngUntil = System.nanoTime() + (justStarted ? YOUNG_NANOS : 0);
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

  /** Whether any member that was signalled is still at work. */
  synchronized boolean isRunning() {
    return members.stream()
        .anyMatch(
            member ->
                member.isAlive()
                    && !ProcessTable.row(member.pid()).map(ProcessTable.Row::ended).orElse(false));
  }

  /** Adds the present members and says whether any was new. */
  private boolean collect() {
    int before = members.size();
    if (!ProcessTable.PRESENT) {
      root.descendants().forEach(members::add);
      return members.size() > before;
    }
    // An id is given out again only once its session is empty, so then nothing is left to find.
    if (!ProcessHandle.of(root.pid()).orElse(root).equals(root)) {
      return false;
    }
    var children = new HashMap<Long, List<Long>>();
    var found = new ArrayDeque<>(List.of(root.pid()));
    for (ProcessTable.Row row : ProcessTable.from(lowestId())) {
      if (row.session() == root.pid() && row.pid() != root.pid()) {
        found.add(row.pid());
      } else {
        children.computeIfAbsent(row.parent(), parent -> new ArrayList<>()).add(row.pid());
      }
    }
    while (!found.isEmpty()) {
      long pid = found.remove();
      ProcessHandle.of(pid).ifPresent(members::add);
      found.addAll(Objects.requireNonNullElse(children.remove(pid), List.of()));
    }
    return members.size() > before;
  }

  /** Ids rise until they wrap around, so the many processes that are older need not be read. */
  private long lowestId() {
    boolean young = System.nanoTime() - youngUntil < 0;
    return young && ProcessTable.newestId() >= root.pid() ? root.pid() : 0;
  }
}
