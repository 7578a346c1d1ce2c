package dev.flowsight.runner.ai.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code read}, {@code write}, {@code glob} and {@code grep}. */
public final class FileTools {
  /** The most that any tool gives a model. */
  static final int LIMIT = 1 << 20;

  static final String CUT = "\n[cut at 1 MiB]";

  private static final int LARGEST_SEARCHED = 32 << 20;

  private final Workdir workdir;

  public FileTools(Workdir workdir) {
    this.workdir = workdir;
  }

  public List<Tool> all() {
    String path = "A path inside the working folder";
    return List.of(
        tool("read", "Read a text file.", new Parameters().text("path", path), this::read),
        tool(
            "write",
            "Write a text file, replacing it if it exists. Missing folders are made.",
            new Parameters().text("path", path).text("content", "The file's new text"),
            this::write),
        tool(
            "glob",
            "List the files whose paths match a pattern, one a line.",
            new Parameters().text("pattern", "A relative pattern such as *.md or src/**/*.go"),
            this::glob),
        tool(
            "grep",
            "Search a file, or every file under a folder. Prints path:line:text for each match.",
            new Parameters()
                .text("pattern", "The text to find")
                .text("path", path)
                .optional("regex", "boolean", "Read the pattern as a regular expression"),
            this::grep));
  }

  private static Tool tool(String name, String about, Parameters parameters, Tool.Action action) {
    return new Tool(name, about, parameters.schema(), Tool.Reach.OUTSIDE, action);
  }

  private ToolResult read(Map<String, @Nullable Object> arguments) throws IOException {
    String path = Tool.text(arguments, "path");
    Path file = workdir.resolve(path);
    if (!Files.isRegularFile(file)) {
      return ToolResult.error(path + (Files.exists(file) ? " is not a file" : " does not exist"));
    }
    try (InputStream in = Files.newInputStream(file)) {
      String text = new String(in.readNBytes(LIMIT), UTF_8);
      return ToolResult.ok(in.read() < 0 ? text : text + CUT);
    }
  }

  private ToolResult write(Map<String, @Nullable Object> arguments) throws IOException {
    String path = Tool.text(arguments, "path");
    byte[] content = Tool.text(arguments, "content").getBytes(UTF_8);
    Path file = workdir.resolve(path);
    if (!Files.exists(file)) {
      Files.createDirectories(Objects.requireNonNull(file.getParent()), only(file, "rwx------"));
      Files.createFile(file, only(file, "rw-------"));
    } else if (!Files.isRegularFile(file)) {
      return ToolResult.error(path + " is not a file");
    }
    Files.write(file, content);
    return ToolResult.ok("ok");
  }

  private static FileAttribute<?>[] only(Path file, String permissions) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(permissions))
        }
        : new FileAttribute<?>[0];
  }

  private ToolResult glob(Map<String, @Nullable Object> arguments)
      throws IOException, InterruptedException {
    String pattern = Tool.text(arguments, "pattern").replaceAll("^(\\./)+", "");
    List<String> names = List.of(pattern.split("/"));
    if (pattern.startsWith("/") || names.contains("..")) {
      return ToolResult.error("the pattern must be relative and stay inside the working folder");
    }
    PathMatcher matcher;
    try {
      // To Java, "**/" needs at least one folder; to everyone else it may stand for none.
      String glob = pattern.contains("{") ? pattern : pattern.replace("**/", "{**/,}");
      matcher = workdir.root().getFileSystem().getPathMatcher("glob:" + glob);
    } catch (IllegalArgumentException e) {
      return ToolResult.error("\"" + pattern + "\" is not a valid pattern");
    }
    StringBuilder found = new StringBuilder();
    int depth = pattern.contains("**") ? Integer.MAX_VALUE : names.size();
    for (Path path : walk(workdir.root(), depth)) {
      boolean top = path.equals(workdir.root());
      if (!top && matcher.matches(workdir.root().relativize(path)) && workdir.holds(path)) {
        found.append(path).append('\n');
      }
    }
    return limited(found);
  }

  private ToolResult grep(Map<String, @Nullable Object> arguments)
      throws IOException, InterruptedException {
    String text = Tool.text(arguments, "pattern");
    String path = arguments.get("path") instanceof String given ? given : ".";
    Path start = workdir.resolve(path);
    if (!Files.exists(start)) {
      return ToolResult.error(path + " does not exist");
    }
    Pattern pattern;
    try {
      boolean regex = Boolean.TRUE.equals(arguments.get("regex"));
      pattern = Pattern.compile(regex ? text : Pattern.quote(text));
    } catch (PatternSyntaxException e) {
      return ToolResult.error(String.valueOf(e.getMessage()));
    }
    StringBuilder found = new StringBuilder();
    for (Path file : walk(start, Integer.MAX_VALUE)) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      if (found.length() <= LIMIT && isSearchable(file)) {
        search(file, pattern, found);
      }
    }
    return limited(found);
  }

  private static boolean isSearchable(Path file) throws IOException {
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && Files.isReadable(file)
        && Files.size(file) <= LARGEST_SEARCHED;
  }

  private static void search(Path file, Pattern pattern, StringBuilder found) throws IOException {
    String content = new String(Files.readAllBytes(file), UTF_8);
    if (content.indexOf('\0') >= 0) {
      return;
    }
    int number = 0;
    for (String line : content.lines().toList()) {
      number++;
      if (pattern.matcher(line).find()) {
        found.append(file).append(':').append(number).append(':').append(line).append('\n');
      }
    }
  }

  /** Everything under a folder, in name order, without following links. */
  private static List<Path> walk(Path start, int depth) throws IOException, InterruptedException {
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    List<Path> paths = new ArrayList<>(List.of(start));
    if (depth > 0
        && Files.isDirectory(start, LinkOption.NOFOLLOW_LINKS)
        && Files.isReadable(start)) {
      try (Stream<Path> children = Files.list(start)) {
        for (Path child : children.sorted().toList()) {
          paths.addAll(walk(child, depth - 1));
        }
      }
    }
    return paths;
  }

  private static ToolResult limited(StringBuilder lines) {
    return ToolResult.ok(
        lines.length() > LIMIT ? lines.substring(0, LIMIT) + CUT : lines.toString().strip());
  }
}
