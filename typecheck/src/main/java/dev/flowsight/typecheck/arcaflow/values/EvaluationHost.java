package dev.flowsight.typecheck.arcaflow.values;

import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** What an expression may ask of the world. The caller supplies it, because analysis is pure. */
public interface EvaluationHost {
  /** For {@code readFile}. A relative path starts at the process's working directory. */
  String readFile(String path) throws IOException;

  /** For {@code getEnvVar}; empty when the variable is unset. */
  Optional<String> environment(String name);

  /** For the documented {@code file!("path")}, whose files are read before the run. */
  default String preloadedFile(String path) throws IOException {
    throw new IOException("file!() needs --as-documented; the engine has only readFile()");
  }

  /** A file's text, for a host that may read the disk. */
  static String readText(Path file) throws IOException {
    Content content = Disk.FILES.read(file);
    if (content instanceof Content.Unreadable unreadable) {
      throw new IOException(unreadable.reason());
    }
    return ((Content.Text) content).text();
  }
}
