package dev.flowsight.corpus;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.flowsight.cli.Main;
import dev.flowsight.cli.terminal.Terminal;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the product as a user does. */
public final class Flowsight {
  public static final Path ROOT =
      Path.of(System.getProperty("flowsight.root")).toAbsolutePath().normalize();
  public static final Path CASES = ROOT.resolve("test-corpus/cases");

  private Flowsight() {}

  public record Result(int exit, String out, String err) {
    public JsonObject json() {
      return JsonParser.parseString(out).getAsJsonObject();
    }
  }

  /** The launcher: {@code $FLOWSIGHT} if it is set, else the checkout's. */
  public static String launcher() {
    return System.getenv().getOrDefault("FLOWSIGHT", ROOT.resolve("flowsight").toString());
  }

  /** Where the set-up scripts put what tests need. */
  public static Path tools() {
    return Path.of(
        System.getenv().getOrDefault("FLOWSIGHT_TOOLS", ROOT.resolve(".tools").toString()));
  }

  public static ProcessBuilder process(Path folder, String... args) {
    List<String> command = new ArrayList<>(List.of(launcher()));
    command.addAll(List.of(args));
    return new ProcessBuilder(command).directory(folder.toFile());
  }

  /** In a process of its own, with nothing on stdin. */
  public static Result run(Path folder, String... args) {
    return run(process(folder, args), "");
  }

  public static Result run(ProcessBuilder builder, String stdin) {
    try {
      Path scratch = Files.createTempDirectory("flowsight-test");
      Path in = Files.writeString(scratch.resolve("in"), stdin);
      Path out = scratch.resolve("out");
      Path err = scratch.resolve("err");
      Process process =
          builder
              .redirectInput(in.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile())
              .start();
      if (!process.waitFor(5, TimeUnit.MINUTES)) {
        process.destroyForcibly();
        throw new AssertionError(builder.command() + " hangs: " + Files.readString(err));
      }
      Result result = new Result(process.exitValue(), Files.readString(out), Files.readString(err));
      for (Path path : List.of(in, out, err, scratch)) {
        Files.delete(path);
      }
      return result;
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  /** In this process, which is much cheaper. */
  public static Result call(Path folder, String... args) {
    return pipe(folder, "", args);
  }

  /** In this process, with text on stdin. */
  public static Result pipe(Path folder, String stdin, String... args) {
    var out = new ByteArrayOutputStream();
    var err = new ByteArrayOutputStream();
    int exit =
        Main.run(
            args,
            new Terminal(
                new java.io.ByteArrayInputStream(stdin.getBytes(StandardCharsets.UTF_8)),
                new PrintStream(out, true, StandardCharsets.UTF_8),
                new PrintStream(err, true, StandardCharsets.UTF_8),
                folder,
                false));
    return new Result(
        exit, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
  }

  /** Writes a file, and the folders above it. */
  public static Path write(Path folder, String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
