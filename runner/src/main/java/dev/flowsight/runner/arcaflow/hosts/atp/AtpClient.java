package dev.flowsight.runner.arcaflow.hosts.atp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.upokecenter.cbor.CBORException;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Json;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The client's side of ATP versions 1 and 3, for one step. The reading methods block until the
 * plugin answers or is closed, and each fault comes with the plugin's last lines of stderr.
 */
public final class AtpClient {
  private static final long WORK_START = 1;
  private static final long WORK_DONE = 2;
  private static final long SIGNAL = 3;
  private static final long CLIENT_DONE = 4;
  private static final long ERROR = 5;
  private static final int CBOR_MAP = 5;
  private static final int SHOWN_JUNK = 200;

  /** What a plugin step returned. */
  public record Output(String id, @Nullable Object data, String debugLogs) {}

  private final PluginPipes pipes;
  private final InputStream in;
  private volatile long version;
  private volatile String runId = "";

  public AtpClient(PluginPipes pipes) {
    this.pipes = pipes;
    this.in = new BufferedInputStream(pipes.fromPlugin());
  }

  /** Shakes hands and gives the plugin's schema. */
  public Map<?, ?> hello() {
    send(null);
    Map<?, ?> hello = receive("before its hello");
    if (!(hello.get("version") instanceof Long number)
        || !(hello.get("schema") instanceof Map<?, ?> schema)) {
      throw fault("the plugin's hello has no version and schema");
    }
    if (number != 1 && number != 3) {
      throw fault("the plugin speaks ATP version " + number + "; only 1 and 3 are supported");
    }
    version = number;
    return schema;
  }

  /** Starts a step of the plugin. Nothing acknowledges this. */
  public void start(String run, String step, @Nullable Object input) {
    runId = run;
    Map<String, Object> work = Json.object("id", step, "config", input);
    send(version == 1 ? work : envelope(WORK_START, run, work));
  }

  /** Waits for the step's output. Errors that the step survives go to {@code warnings}. */
  public Output output(Consumer<String> warnings) {
    while (true) {
      Map<?, ?> message = receive("without an output");
      if (version == 1) {
        return outputIn(message);
      }
      if (!(message.get("id") instanceof Long id)
          || !(message.get("data") instanceof Map<?, ?> data)) {
        throw fault("the plugin sent a message with no id and data");
      }
      Object run = message.get("run_id");
      if (id == WORK_DONE && runId.equals(run)) {
        return outputIn(data);
      } else if (id == ERROR) {
        String text = String.valueOf(data.get("error")).strip();
        boolean ours = runId.equals(run) || "".equals(run);
        if (isSet(data, "server_fatal") || (isSet(data, "step_fatal") && ours)) {
          throw fault("the plugin failed: " + text.replaceFirst(" (?=Traceback \\()", "\n"));
        }
        warnings.accept(text);
      }
    }
  }

  /** Sends the {@code cancel} signal. */
  public void cancel() {
    if (version > 1) {
      send(envelope(SIGNAL, runId, Json.object("signal_id", "cancel", "data", Map.of())));
    }
  }

  /** Tells the plugin that it may exit. */
  public void finish() {
    if (version > 1) {
      send(envelope(CLIENT_DONE, "", Map.of()));
    }
  }

  /** A failure that shows the plugin's last lines of stderr. */
  public RunFailure fault(String message) {
    String errors = pipes.lastErrors();
    return new RunFailure(
        errors.isBlank()
            ? message
            : message + "\nits last lines on stderr:\n" + errors.indent(2).stripTrailing());
  }

  private Output outputIn(Map<?, ?> data) {
    if (!(data.get("output_id") instanceof String id)) {
      throw fault("the plugin's result has no output_id");
    }
    return new Output(id, data.get("output_data"), Objects.toString(data.get("debug_logs"), ""));
  }

  private static boolean isSet(Map<?, ?> data, String flag) {
    return Boolean.TRUE.equals(data.get(flag));
  }

  private static Map<String, Object> envelope(long id, String run, Object data) {
    return Json.object("id", id, "run_id", run, "data", data);
  }

  private synchronized void send(@Nullable Object message) {
    try {
      pipes.toPlugin().write(Cbor.bytes(message));
      pipes.toPlugin().flush();
    } catch (IOException gone) {
      // The next read meets the end of the stream, and explains it better.
    }
  }

  private Map<?, ?> receive(String when) {
    try {
      in.mark(1);
      int first = in.read();
      if (first < 0) {
        throw ended(when);
      }
      in.reset();
      // Most text is the start of some CBOR string, which would wait for ever for its end.
      if (first >> 5 != CBOR_MAP) {
        byte[] junk = in.readNBytes(Math.min(in.available(), SHOWN_JUNK));
        throw fault(
            "the plugin wrote something other than ATP to stdout: "
                + Spelling.quote(new String(junk, UTF_8).strip()));
      }
      return (Map<?, ?>) requireNonNull(Cbor.read(in));
    } catch (CBORException e) {
      throw fault("the plugin wrote a broken ATP message (" + e.getMessage() + ")");
    } catch (IOException e) {
      throw ended(when);
    }
  }

  private RunFailure ended(String when) {
    String how =
        pipes.exitCode().map(code -> "exited with code " + code).orElse("closed its stdout");
    return fault("the plugin " + how + " " + when);
  }
}
