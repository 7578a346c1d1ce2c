package dev.flowsight.corpus.bench;

import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Yaml;
import dev.flowsight.typecheck.files.Overlay;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.workspace.Request;
import dev.flowsight.typecheck.workspace.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What a keystroke costs inside the server, beside what it would cost without the caches. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class Keystroke {
  @Param({"arcaflow", "stepflow", "jigspec", "goflow", "zenflow"})
  public String dialect;

  private final Workspace editing = Workspace.forEditing();
  private Path file;
  private String text;
  private int spot;
  private int edits;

  /** {@code bench/micro} writes the workflows. */
  @Setup
  public void read() throws IOException {
    file = Path.of(System.getProperty("workflows"), dialect + ".yaml");
    text = Files.readString(file);
    spot = text.indexOf("opic", text.length() / 2);
    spot = spot >= 0 ? spot : text.indexOf("caching", text.length() / 2);
  }

  @Benchmark
  public Document parse() {
    return Yaml.parse(text);
  }

  @Benchmark
  public Analysis check() {
    return Workspace.forBatch().analyze(Overlay.of(file, text, null), file, Request.DEFAULT);
  }

  @Benchmark
  public Analysis recheck() {
    String edited = text.substring(0, spot) + edits++ + text.substring(spot);
    return editing.analyze(Overlay.of(file, edited, null), file, Request.DEFAULT);
  }
}
