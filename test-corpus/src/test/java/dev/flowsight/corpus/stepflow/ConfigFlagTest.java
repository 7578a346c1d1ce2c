package dev.flowsight.corpus.stepflow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.flowsight.corpus.Flowsight;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfigFlagTest {
  @TempDir Path folder;

  @BeforeEach
  void project() {
    Flowsight.write(
        folder,
        "flow.yaml",
        "steps: [{id: pass, component: /core/noop, input: {a: 1}}]\noutput: {$step: pass}\n");
    Flowsight.write(
        folder,
        "stepflow-config.yml",
        "plugins: {b: {type: builtin}}\nroutes: {/builtin: [{plugin: b}]}\n");
  }

  @Test
  void theFlagStandsInForTheConfigBesideTheFlow() {
    Flowsight.write(
        folder, "staging.yml", "plugins: {b: {type: builtin}}\nroutes: {/core: [{plugin: b}]}\n");
    assertTrue(
        Flowsight.call(folder, "check", "flow.yaml").out().contains("error[unrouted-component]"));
    assertEquals(0, Flowsight.call(folder, "check", "flow.yaml", "--config", "staging.yml").exit());
  }

  @Test
  void aFaultOfThatConfigIsReportedOnce() {
    Flowsight.write(
        folder,
        "staging.yml",
        "plugins: {b: {type: builtin}}\nroutes: {/core: [{plugin: gone}]}\n");
    Flowsight.Result checked =
        Flowsight.call(folder, "check", "flow.yaml", "--config", "staging.yml");
    assertEquals(1, checked.exit());
    assertEquals(
        List.of("error[unknown-plugin]: no plugin is named \"gone\""),
        checked.out().lines().filter(line -> line.matches("(error|warning)\\[.*")).toList());
  }
}
