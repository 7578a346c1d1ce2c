package dev.flowsight.runner.trace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.flowsight.runner.steps.Refusal;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.exporter.otlp.http.trace.OtlpHttpSpanExporter;
import io.opentelemetry.sdk.common.CompletableResultCode;
import io.opentelemetry.sdk.trace.data.SpanData;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.net.URLDecoder;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Where spans go: OTLP over HTTP, set up by the standard variables. It remembers a failure. */
final class Collector implements SpanExporter {
  /** The SDK logs stack traces; we report in one line. Held here, or the setting is collected. */
  private static final Logger SDK_LOG = Logger.getLogger("io.opentelemetry");

  private final Map<String, String> env;
  private final String url;
  private final SpanExporter exporter;
  private volatile boolean failed;

  Collector(Map<String, String> env) {
    SDK_LOG.setLevel(Level.OFF);
    this.env = env;
    String base = get("OTEL_EXPORTER_OTLP_ENDPOINT", "http://localhost:4318");
    url = get("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", base.replaceAll("/+$", "") + "/v1/traces");
    String headers =
        get("OTEL_EXPORTER_OTLP_TRACES_HEADERS", get("OTEL_EXPORTER_OTLP_HEADERS", ""));
    try {
      var builder = OtlpHttpSpanExporter.builder().setEndpoint(url).setRetryPolicy(null);
      for (String header : headers.split(",")) {
        String[] pair = header.split("=", 2);
        if (pair.length == 2) {
          String value = URLDecoder.decode(pair[1].strip().replace("+", "%2B"), UTF_8);
          builder.addHeader(pair[0].strip(), value);
        }
      }
      exporter = builder.build();
    } catch (IllegalArgumentException e) {
      throw new Refusal(
          "--trace: OTEL_EXPORTER_OTLP_ENDPOINT must be an http or https URL, and"
              + " OTEL_EXPORTER_OTLP_HEADERS a list of NAME=VALUE");
    }
  }

  /** The span in {@code TRACEPARENT}, through which a CI job makes the run part of its trace. */
  Span parent() {
    String[] parts = get("TRACEPARENT", "").split("-");
    return parts.length < 4
        ? Span.getInvalid()
        : Span.wrap(
            SpanContext.createFromRemoteParent(
                parts[1], parts[2], TraceFlags.getSampled(), TraceState.getDefault()));
  }

  Optional<String> fault(boolean flushed) {
    return failed || !flushed
        ? Optional.of(
            "the trace did not reach "
                + url.replaceAll("//[^/]*@|\\?.*", "//").replaceAll("//$", "")
                + "; set OTEL_EXPORTER_OTLP_ENDPOINT to a collector that takes OTLP over HTTP")
        : Optional.empty();
  }

  @Override
  public CompletableResultCode export(Collection<SpanData> spans) {
    CompletableResultCode result = exporter.export(spans);
    if (!result.join(15, TimeUnit.SECONDS).isSuccess()) {
      failed = true;
    }
    return result;
  }

  @Override
  public CompletableResultCode flush() {
    return exporter.flush();
  }

  @Override
  public CompletableResultCode shutdown() {
    return exporter.shutdown();
  }

  private String get(String variable, String otherwise) {
    String value = env.getOrDefault(variable, "").strip();
    return value.isEmpty() ? otherwise : value;
  }
}
