package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import dev.flowsight.typecheck.values.JsonFields;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One of the {@code test.servers} of releases before 0.9. */
public record TestServer(Entry entry) {
  public String name() {
    return entry.name();
  }

  public String command() {
    return JsonFields.text(setting("command"));
  }

  public List<Object> args() {
    return JsonFields.list(setting("args"));
  }

  public Map<String, Object> env() {
    return JsonFields.map(setting("env"));
  }

  /** From the flow's folder. */
  public String workingDirectory() {
    return JsonFields.text(setting("workingDirectory"));
  }

  /** The first and the last port; empty if any will do. */
  public List<Object> portRange() {
    return JsonFields.list(setting("portRange"));
  }

  public Duration startupTimeout() {
    return Duration.ofMillis(JsonFields.number(setting("startupTimeoutMs"), 10_000));
  }

  /** Nothing if the server has no health check. */
  public Optional<String> healthPath() {
    return entry.value().has("healthCheck")
        ? Optional.of(JsonFields.text(JsonFields.map(setting("healthCheck")).get("path")))
        : Optional.empty();
  }

  private @Nullable Object setting(String key) {
    return JsonFields.map(SerdeYaml.of(entry.value())).get(key);
  }
}
