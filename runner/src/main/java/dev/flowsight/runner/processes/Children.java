package dev.flowsight.runner.processes;

import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The processes, containers and pods that a run has going. Each has a file for as long as it lives,
 * so the files that outlast a killed run name its {@link Orphans}.
 */
public final class Children {
  static final String FOLDER = "children";
  static final String PROCESS = "process";
  private static final int FORMAT = 1;

  private final Map<String, String> living = new HashMap<>();
  private @Nullable Path folder;

  /** Starts a command that the caller must close. */
  public Child start(ProcessBuilder builder) throws IOException {
    // It is listed before it has an id, so that a kill at any moment leaves some word of it.
    Map<String, @Nullable Object> entry =
        entry(PROCESS, builder.command().stream().findFirst().orElse(""));
    entry.put("boot", ProcessTable.BOOT);
    String file = newFile();
    list(file, entry);
    Child child;
    try {
      child = Child.start(builder);
    } catch (IOException e) {
      strike(file);
      throw e;
    }
    child.closed().thenRun(() -> strike(file));
    long pid = child.process().pid();
    entry.put("pid", pid);
    entry.put("started", ProcessTable.startOf(pid).orElse(""));
    try {
      list(file, entry);
      return child;
    } catch (IOException e) {
      child.close();
      throw e;
    }
  }

  /** Lists something that lives outside this machine's processes, until the result is closed. */
  public AutoCloseable add(String kind, String name) throws IOException {
    String file = newFile();
    list(file, entry(kind, name));
    return () -> strike(file);
  }

  /** Until this is called there is no stored run to resume, and the list is only in memory. */
  public synchronized void storeIn(Path run) throws IOException {
    folder = Files.createDirectories(run.resolve(FOLDER));
    for (Map.Entry<String, String> child : living.entrySet()) {
      Files.writeString(folder.resolve(child.getKey()), child.getValue());
    }
  }

  private static Map<String, @Nullable Object> entry(String kind, String name) {
    return Json.object("format", FORMAT, "kind", kind, "name", name);
  }

  private static String newFile() {
    return UUID.randomUUID() + ".json";
  }

  /** An entry only grows, so its file is never cut to nothing first. */
  private synchronized void list(String file, Map<String, @Nullable Object> entry)
      throws IOException {
    String text = Json.compact(entry);
    if (folder != null) {
      Files.writeString(folder.resolve(file), text, StandardOpenOption.CREATE);
    }
    living.put(file, text);
  }

  /** A file that cannot be deleted does no harm, since it names what has ended. */
  private synchronized void strike(String file) {
    living.remove(file);
    if (folder != null) {
      folder.resolve(file).toFile().delete();
    }
  }
}
