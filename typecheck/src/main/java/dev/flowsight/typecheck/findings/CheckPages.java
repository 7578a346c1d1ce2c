package dev.flowsight.typecheck.findings;

import dev.flowsight.typecheck.model.Code;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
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
    if (Code.named(code).isEmpty()) {
      return Optional.empty();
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
    Set<String> codes = new TreeSet<>();
    for (Code code : Code.values()) {
      codes.add(code.text());
    }
    return List.copyOf(codes);
  }
}
