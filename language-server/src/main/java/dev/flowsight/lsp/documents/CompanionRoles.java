package dev.flowsight.lsp.documents;

import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Companion;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the workflows that have been analysed use other files as. A file cannot find a workflow that
 * lies far from it, and so is told. Any thread may call it.
 */
public final class CompanionRoles {
  private final Map<Path, Map<Path, Companion>> byUser = new HashMap<>();

  /** Of several users the first by name counts, whichever was analysed first. */
  private final Map<Path, NavigableMap<Path, Companion>> byFile = new HashMap<>();

  private volatile Consumer<Path> listener = path -> {};

  /** {@code changed} is told of each file that gains or loses a user. */
  public void onChange(Consumer<Path> changed) {
    listener = changed;
  }

  public synchronized @Nullable Companion of(Path file) {
    NavigableMap<Path, Companion> users = byFile.get(file);
    return users == null ? null : users.firstEntry().getValue();
  }

  public synchronized Set<Path> usedBy(Path user) {
    return byUser.getOrDefault(user, Map.of()).keySet();
  }

  synchronized Set<Path> files() {
    return Set.copyOf(byFile.keySet());
  }

  public void learn(Analysis user) {
    replace(user.file(), givenBy(user)).forEach(listener);
  }

  public void forget(Path user) {
    replace(user, Map.of()).forEach(listener);
  }

  /** The roles that one file gives to others inside its project. */
  static Map<Path, Companion> givenBy(Analysis user) {
    Map<Path, Companion> roles = new HashMap<>(user.rolesGiven());
    roles.keySet().removeIf(file -> user.boundary().excludes(Disk.FILES, file));
    return roles;
  }

  /** Returns the files whose role from this user is another than before. */
  private synchronized Set<Path> replace(Path user, Map<Path, Companion> roles) {
    Map<Path, Companion> before = byUser.getOrDefault(user, Map.of());
    if (before.equals(roles)) {
      return Set.of();
    }
    Set<Path> changed = new HashSet<>(before.keySet());
    changed.addAll(roles.keySet());
    changed.removeIf(file -> Objects.equals(before.get(file), roles.get(file)));
    for (Path file : changed) {
      NavigableMap<Path, Companion> users = byFile.computeIfAbsent(file, none -> new TreeMap<>());
      users.compute(user, (same, old) -> roles.get(file));
      if (users.isEmpty()) {
        byFile.remove(file);
      }
    }
    byUser.compute(user, (same, old) -> roles.isEmpty() ? null : Map.copyOf(roles));
    return changed;
  }
}
