package dev.flowsight.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepFlowConfigTest {
  private static final String CONFIG =
      """
        //- stepflow-config.yml
        plugins:
          builtin: {type: builtin}
          python:
            type: grpc
            queueName: tasks
        routes:
          /python:
            - plugin: python
        retry: {backoff: {type: constant}}
        storageConfig: {type: inMemory}
        """;

  @TempDir Path folder;

  private Scene edited(String old, String marked) {
    assertTrue(CONFIG.contains(old), old);
    return new Scene(folder, CONFIG.replace(old, marked));
  }

  private void offers(String old, String marked, String... labels) {
    try (Scene scene = edited(old, marked)) {
      assertEquals(Set.of(labels), Set.copyOf(scene.labels()));
    }
  }

  private void explains(String old, String marked, String words) {
    try (Scene scene = edited(old, marked)) {
      assertTrue(scene.hover().contains(words), scene.hover());
    }
  }

  @Test
  void completesTypesKeysAndPlugins() {
    offers("type: grpc", "type: ‸", "builtin", "grpc", "nats", "mcp", "mock");
    offers(
        "queueName: tasks",
        "‸",
        "queueName",
        "command",
        "args",
        "env",
        "queueTimeoutSecs",
        "executionTimeoutSecs");
    offers("plugin: python", "plugin: ‸", "builtin", "python");
    offers("type: constant", "type: constant, ‸", "delayMs");
    offers("{type: inMemory}", "\n  ‸", "type", "metadata", "blobs", "journal");
    offers(
        "storageConfig: {type: inMemory}",
        "‸",
        "workingDirectory",
        "storageConfig",
        "leaseManager",
        "recovery",
        "blobApi");
  }

  @Test
  void offersEveryTypesKeysWhileTheTypeIsMisspelt() {
    try (Scene scene = edited("type: grpc", "type: bultin\n    ‸")) {
      assertTrue(
          scene.labels().containsAll(List.of("command", "components")), scene.labels().toString());
    }
  }

  @Test
  void explainsKeysAndPlugins() {
    explains("queueName", "queue‸Name", "The queue that its workers take tasks from");
    explains("plugin: python", "plugin: pyt‸hon", "Workers that take their tasks from a queue");
  }

  @Test
  void navigatesAndRenamesAPlugin() {
    for (String picture :
        List.of(
            """
        //- stepflow-config.yml
        plugins:
          ⟦python⟧: {type: grpc, queueName: python}
        routes:
          /python: [{plugin: «python»}]
          /: [{plugin: "«python»"}]
        """,
            """
        output: {$input: $}
        steps: [{id: core, component: /core/noop, mustExecute: true}]
        test:
          config:
            plugins: {⟦core⟧: {type: builtin}}
            routes: {/core: [{plugin: «core»}]}
        """)) {
      try (Scene scene = new Scene(folder, picture)) {
        scene.checkNavigation();
      }
    }
  }
}
