package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.files.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Each check's page: one Markdown resource for each code. Its first line is a summary, and its
 * first code block is an example that a test holds to that code.
 */
public final class CheckPages {
  private static final String FOLDER = "/dev/flowsight/typecheck/checks/";

  private CheckPages() {}

  public static Optional<String> page(String code) {
    for (char c : code.toCharArray()) {
      if (c != '-' && (c < 'a' || c > 'z') && (c < '0' || c > '9')) {
        return Optional.empty();
      }
    }
    try (InputStream in = CheckPages.class.getResourceAsStream(FOLDER + code + ".md")) {
      return in == null
          ? Optional.empty()
          : Optional.of(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static String summary(String code) {
    return page(code).flatMap(page -> page.lines().findFirst()).orElse(code);
  }

  /** Every code, in order. */
  public static List<String> codes() {
    try {
      java.net.URI uri =
          Objects.requireNonNull(CheckPages.class.getResource(FOLDER + "unknown-key.md")).toURI();
      Set<String> codes = new TreeSet<>();
      if (uri.getScheme().equals("file")) {
        for (Path page : Disk.FILES.list(Path.of(uri).resolveSibling(""))) {
          codes.add(code(String.valueOf(page.getFileName())));
        }
        return List.copyOf(codes);
      }
      java.net.JarURLConnection connection =
          (java.net.JarURLConnection) uri.toURL().openConnection();
      for (java.util.jar.JarEntry entry : Collections.list(connection.getJarFile().entries())) {
        if (entry.getName().startsWith(FOLDER.substring(1)) && entry.getName().endsWith(".md")) {
          codes.add(code(entry.getName().substring(FOLDER.length() - 1)));
        }
      }
      return List.copyOf(codes);
    } catch (IOException | java.net.URISyntaxException e) {
      throw new IllegalStateException("cannot list the checks", e);
    }
  }

  private static String code(String fileName) {
    return fileName.substring(0, fileName.length() - ".md".length());
  }
}
