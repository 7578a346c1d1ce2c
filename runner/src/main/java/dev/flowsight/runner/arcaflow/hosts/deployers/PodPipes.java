package dev.flowsight.runner.arcaflow.hosts.deployers;

import dev.flowsight.runner.arcaflow.hosts.atp.PluginPipes;
import dev.flowsight.runner.processes.OutputTail;
import io.fabric8.kubernetes.client.dsl.ContainerResource;
import io.fabric8.kubernetes.client.dsl.ExecWatch;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** The streams of a container in a pod. Unlike upstream, stderr is kept out of the ATP stream. */
final class PodPipes implements PluginPipes {
  private static final int MESSAGE_BYTES = 32 * 1024;

  private final OutputTail errors = new OutputTail();
  private final ExecWatch attached;

  PodPipes(ContainerResource container) {
    attached =
        container
            .redirectingInput()
            .redirectingOutput()
            .writingError(
                new OutputStream() {
                  @Override
                  public void write(int one) {
                    write(new byte[] {(byte) one}, 0, 1);
                  }

                  @Override
                  public void write(byte[] bytes, int offset, int count) {
                    errors.add(bytes, offset, count);
                  }
                })
            .attach();
  }

  @Override
  public InputStream fromPlugin() {
    return attached.getOutput();
  }

  @Override
  public OutputStream toPlugin() {
    // Each write is one WebSocket message, and servers limit their size.
    return new java.io.FilterOutputStream(attached.getInput()) {
      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        for (int sent = 0; sent < count; sent += MESSAGE_BYTES) {
          out.write(bytes, offset + sent, Math.min(MESSAGE_BYTES, count - sent));
        }
      }
    };
  }

  @Override
  public Optional<Integer> exitCode() {
    // Attaching, unlike exec, does not tell it.
    return Optional.empty();
  }

  @Override
  public String lastErrors() {
    return errors.text();
  }

  @Override
  public void close() {
    attached.close();
  }
}
