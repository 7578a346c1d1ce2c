package dev.flowsight.lsp.documents;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/** Turns the URIs that editors send, however they spell them, into paths. */
public final class Uris {
  private Uris() {}

  /** Nothing for a document that is no file, such as an untitled one. */
  public static Optional<Path> file(String uri) {
    if (!uri.regionMatches(true, 0, "file:", 0, 5)) {
      return Optional.empty();
    }
    try {
      return Optional.of(Path.of(new URI(new URI(uri).toASCIIString())).normalize());
    } catch (URISyntaxException | IllegalArgumentException e) {
      return lenient(uri.substring(5));
    }
  }

  /** Some editors leave spaces and brackets unescaped, or name the local host. */
  private static Optional<Path> lenient(String rest) {
    String path = rest.replaceFirst("^//(localhost)?(?=/)", "");
    try {
      path =
          URLDecoder.decode(
              path.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"),
              StandardCharsets.UTF_8);
      boolean drive = File.separatorChar == '\\' && path.matches("/[A-Za-z]:.*");
      return Optional.of(Path.of(drive ? path.substring(1) : path).toAbsolutePath().normalize());
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /** A document that is no file stands in {@code folder}, so that the project's settings apply. */
  static Path path(String uri, Path folder) {
    Optional<Path> file = file(uri);
    return file.isPresent()
        ? file.get()
        : folder.resolve(
            "untitled-" + java.util.UUID.nameUUIDFromBytes(uri.getBytes(StandardCharsets.UTF_8)));
  }
}
