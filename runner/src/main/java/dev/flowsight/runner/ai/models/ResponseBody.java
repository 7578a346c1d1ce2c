package dev.flowsight.runner.ai.models;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A response body as a stream that an interrupt or a long silence ends, unlike the JDK's own. */
final class ResponseBody extends InputStream implements Flow.Subscriber<List<ByteBuffer>> {
  private static final int LARGEST = 64 << 20;
  private static final Object END = new Object();

  private final Duration silence;
  private final BlockingQueue<Object> arrivals = new LinkedBlockingQueue<>();
  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private final ByteArrayOutputStream seen = new ByteArrayOutputStream();
  private ByteBuffer current = ByteBuffer.allocate(0);
  private boolean ended;
  private @Nullable IOException failure;

  ResponseBody(Duration silence) {
    this.silence = silence;
  }

  /** All that has been read so far. */
  String text() {
    return seen.toString(UTF_8);
  }

  /** For readers that swallow what {@code read} throws. */
  void throwFailure() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (length > 0 && !current.hasRemaining()) {
      throwFailure();
      if (ended) {
        return -1;
      }
      awaitArrival();
    }
    int count = Math.min(length, current.remaining());
    current.get(into, offset, count);
    seen.write(into, offset, count);
    return count;
  }

  private void awaitArrival() {
    try {
      Object next = arrivals.poll(silence.toMillis(), TimeUnit.MILLISECONDS);
      if (next == null) {
        failure = new IOException("timeout");
      } else if (seen.size() > LARGEST) {
        failure = new IOException("the reply is larger than 64 MiB");
      } else if (next instanceof ByteBuffer bytes) {
        current = bytes;
      } else if (next instanceof Throwable cause) {
        failure = new IOException("the connection was cut", cause);
      } else if (next instanceof Flow.Subscription more) {
        more.request(1);
      } else {
        ended = true;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      failure = new InterruptedIOException();
    }
  }

  @Override
  public void close() {
    if (!ended) {
      subscription.thenAccept(Flow.Subscription::cancel);
    }
  }

  @Override
  public void onSubscribe(Flow.Subscription source) {
    subscription.complete(source);
    source.request(1);
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    arrivals.addAll(buffers);
    // The reader asks for more when it gets here, so a fast server cannot fill the memory.
    arrivals.add(subscription.join());
  }

  @Override
  public void onError(Throwable cause) {
    arrivals.add(cause);
  }

  @Override
  public void onComplete() {
    arrivals.add(END);
  }
}
