package dev.flowsight.runner.processes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A child that is not closed stands for one whose run was killed. */
class OrphansTest {
  @TempDir Path run;

  private Child start(String script) throws IOException {
    var children = new Children();
    children.storeIn(run);
    return children.start(new ProcessBuilder("sh", "-c", script));
  }

  private List<String> endOrphans() throws IOException, InterruptedException {
    var orphans = new Orphans();
    orphans.readFrom(run);
    var ended = new ArrayList<String>();
    orphans.endProcesses(ended::add);
    return ended;
  }

  private List<Path> listed() throws IOException {
    try (Stream<Path> files = Files.list(run.resolve("children"))) {
      return files.toList();
    }
  }

  private static long printedId(Child child) throws IOException {
    return Long.parseLong(child.process().inputReader(UTF_8).readLine());
  }

  private static boolean runs(long pid) {
    return ProcessTable.row(pid).filter(row -> !row.ended()).isPresent();
  }

  @Test
  void aProcessEndsWithAllThatItStartedThoughItIgnoresSigterm() throws Exception {
    try (Child child = start("trap '' TERM; (sleep 600 & echo $!); sleep 600")) {
      long background = printedId(child);
      assertEquals(
          List.of(
              "ended sh (process "
                  + child.process().pid()
                  + "), which an earlier try of this run left running"),
          endOrphans());
      assertEquals(List.of(false, false), List.of(runs(child.process().pid()), runs(background)));
      assertEquals(List.of(), listed());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"started", "boot"})
  void anotherProcessWithTheSameIdIsLeftAlone(String field) throws Exception {
    try (Child stranger = start("sleep 600")) {
      Path file = listed().get(0);
      Files.writeString(file, Files.readString(file).replace(field + "\":\"", field + "\":\"1"));
      assertEquals(List.of(), endOrphans());
      assertTrue(runs(stranger.process().pid()));
    }
  }

  @Test
  void whatOutlivedItsListedParentIsNamedAndNotKilled() throws Exception {
    try (Child child = start("sleep 600 & echo $!; read line")) {
      long survivor = printedId(child);
      child.stdin().close();
      child.process().waitFor();
      String refusal = assertThrows(IOException.class, this::endOrphans).getMessage();
      assertTrue(
          refusal.contains("(process " + survivor + ") running; end that and resume again"),
          refusal);
      assertTrue(runs(survivor));
    }
  }

  @Test
  void oneWhoseIdWasNeverWrittenIsNamed() throws Exception {
    try (Child child = start("sleep 600")) {
      Path file = listed().get(0);
      Files.writeString(file, Files.readString(file).replaceFirst(",\"pid\".*", "}"));
      assertEquals(
          List.of(
              "an earlier try of this run was killed as it started sh, which may still be running"),
          endOrphans());
      assertTrue(runs(child.process().pid()));
    }
  }

  @Test
  void aChildThatWasClosedIsNotListed() throws Exception {
    start("sleep 600").close();
    assertEquals(List.of(), listed());
  }
}
