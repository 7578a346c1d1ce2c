package dev.flowsight.runner.trace;

import dev.flowsight.runner.ai.agents.Agents;
import dev.flowsight.runner.ai.models.Tokens;
import dev.flowsight.runner.events.Event;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.BatchSpanProcessor;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Makes a span of the run, of each step, and of each model and tool call, from the run's events.
 * Spans hold names, statuses and counts; never prompts, inputs or outputs.
 */
public final class Tracing implements Consumer<Event> {
  private static final int QUEUE = 1 << 16;

  private final Collector collector;
  private final SdkTracerProvider provider;
  private final Tracer tracer;
  private final Map<String, Span> steps = new HashMap<>();
  private final Map<String, Deque<Span>> calls = new HashMap<>();
  private Span run = Span.getInvalid();

  /** Reads the standard {@code OTEL_} variables, and refuses an address that cannot be used. */
  public Tracing(Map<String, String> env) {
    collector = new Collector(env);
    String service = env.getOrDefault("OTEL_SERVICE_NAME", "flowsight");
    Attributes name = Attributes.of(AttributeKey.stringKey("service.name"), service);
    provider =
        SdkTracerProvider.builder()
            .setResource(Resource.getDefault().merge(Resource.create(name)))
            .addSpanProcessor(BatchSpanProcessor.builder(collector).setMaxQueueSize(QUEUE).build())
            .build();
    tracer = provider.get("flowsight");
  }

  @Override
  public void accept(Event event) {
    String id = Objects.toString(event.stepId(), "");
    if (event.type().equals(Event.WORKFLOW_START)) {
      run = start("run " + event.text("workflow"), collector.parent(), SpanKind.INTERNAL, event);
      run.setAttribute("flowsight.dialect", event.text("dialect"));
    } else if (event.type().equals(Event.WORKFLOW_END)) {
      List.copyOf(calls.keySet()).forEach(step -> endCalls(step, event));
      steps.values().forEach(span -> span.end(event.time()));
      end(run, event);
    } else if (event.type().equals(Event.STEP_START)) {
      steps.put(id, startStep(id, event));
    } else if (event.type().equals(Event.STEP_RETRY)) {
      endCalls(id, event);
      steps.getOrDefault(id, run).addEvent("retry", event.time());
    } else if (event.endsStep()) {
      endCalls(id, event);
      Span open = steps.remove(id);
      end(open != null ? open : startStep(id, event), event);
    } else if (event.type().equals(Agents.AGENT_TURN) || event.type().equals(Agents.TOOL_CALL)) {
      call(id, event);
    }
  }

  /** A nested step's id starts with that of the step around it. */
  private Span startStep(String id, Event event) {
    Span parent = run;
    for (int end = 1; end < id.length(); end++) {
      if ("/.[".indexOf(id.charAt(end)) >= 0) {
        parent = steps.getOrDefault(id.substring(0, end), parent);
      }
    }
    return start("step " + id, parent, SpanKind.INTERNAL, event)
        .setAttribute("flowsight.step.id", id);
  }

  /** A step's calls nest: a tool may start an agent of its own. */
  private void call(String id, Event event) {
    Deque<Span> open = calls.computeIfAbsent(id, step -> new ArrayDeque<>());
    Span parent = open.isEmpty() ? steps.getOrDefault(id, run) : open.getFirst();
    switch (event.text("phase")) {
      case "request" ->
          open.push(
              start("chat " + event.text("model"), parent, SpanKind.CLIENT, event)
                  .setAttribute("gen_ai.operation.name", "chat")
                  .setAttribute("gen_ai.request.model", event.text("model")));
      case "start" ->
          open.push(
              start("execute_tool " + event.text("tool_name"), parent, SpanKind.INTERNAL, event)
                  .setAttribute("gen_ai.operation.name", "execute_tool")
                  .setAttribute("gen_ai.tool.name", event.text("tool_name")));
      default -> {
        if (!open.isEmpty()) {
          end(open.pop(), event);
        }
      }
    }
  }

  /** A call that is still open when its step ends has failed with it. */
  private void endCalls(String id, Event event) {
    Deque<Span> open = calls.remove(id);
    if (open != null) {
      open.forEach(span -> span.setStatus(StatusCode.ERROR, problem(event)).end(event.time()));
    }
  }

  private Span start(String name, Span parent, SpanKind kind, Event event) {
    return tracer
        .spanBuilder(name.strip())
        .setParent(Context.root().with(parent))
        .setSpanKind(kind)
        .setStartTimestamp(event.time())
        .setAttribute("flowsight.run.id", event.runId())
        .startSpan();
  }

  private static void end(Span span, Event event) {
    if (event.fields().containsKey("status")) {
      span.setAttribute("flowsight.status", event.text("status"));
    }
    if (event.fields().containsKey("tokens")) {
      Tokens tokens = Tokens.fromValue(event.fields().get("tokens"));
      // Only calls use the standard names, so that a backend's sum counts each token once.
      String prefix = event.type().equals(Agents.AGENT_TURN) ? "gen_ai.usage." : "flowsight.";
      span.setAttribute(prefix + "input_tokens", tokens.input());
      span.setAttribute(prefix + "output_tokens", tokens.output());
    }
    if (event.fields().containsKey("error")) {
      span.setStatus(StatusCode.ERROR, problem(event));
    }
    span.end(event.time());
  }

  private static String problem(Event event) {
    Object error = event.fields().get("error");
    String text = Objects.toString(error instanceof Map<?, ?> map ? map.get("message") : error, "");
    return text.lines().findFirst().orElse("");
  }

  /** Sends what is left, and says what went wrong if spans were lost. */
  public Optional<String> finish() {
    boolean done = provider.shutdown().join(30, TimeUnit.SECONDS).isDone();
    return collector.fault(done);
  }
}
