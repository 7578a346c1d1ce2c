package dev.flowsight.runner.ai.models;

import dev.flowsight.runner.ai.models.ModelException.Kind;
import dev.flowsight.typecheck.values.Json;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpHeaders;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** Words what went wrong with a request, and judges whether to try again. */
record RequestErrors(Endpoint endpoint, Proxies.@Nullable Proxy proxy) {
  private static final int EXCERPT = 300;
  private static final Pattern UNAVAILABLE =
      Pattern.compile(
          "(?i)not available|model.not.found|does not exist|deploymentnotfound"
              + "|model identifier is invalid|on-demand throughput");
  private static final Pattern LAST_EVENT =
      Pattern.compile("(?m)^data: ?\\[DONE]|\"message_stop\"");
  private static final Pattern GEMINI_DELAY = Pattern.compile("\"retryDelay\":\\s*\"([\\d.]+)s\"");

  ModelException ofStatus(int status, HttpHeaders headers, String body) {
    String detail = errorIn(body).or(() -> messageIn(body)).orElse(body);
    String text = "answered HTTP " + status + (detail.isBlank() ? "" : ": " + excerpt(detail));
    if (status == 429 || status == 408 || status >= 500) {
      return fault(Kind.PASSING, text, retryAfter(headers, body));
    }
    boolean unavailable = status == 404 || (status != 401 && UNAVAILABLE.matcher(body).find());
    return fault(unavailable ? Kind.UNAVAILABLE : Kind.FINAL, text, null);
  }

  ModelException ofConnection(IOException failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return fault(Kind.PASSING, "cannot be reached: no such host", null);
      }
      if (cause instanceof SSLHandshakeException) {
        return fault(Kind.FINAL, "cannot be reached: " + cause.getMessage(), null);
      }
    }
    if (failure instanceof ConnectException) {
      return fault(Kind.PASSING, "cannot be reached: the connection was refused", null);
    }
    String reason = String.valueOf(failure.getMessage());
    if (reason.startsWith("Tunnel failed")) {
      return fault(
          reason.contains("got: 4") ? Kind.FINAL : Kind.PASSING,
          "cannot be reached: " + reason,
          null);
    }
    boolean early = reason.contains("received no bytes") || reason.contains("reset");
    return fault(
        Kind.PASSING, "did not finish: " + (early ? "the connection was cut" : reason), null);
  }

  /** Some gateways report a failure with status 200. */
  Optional<ModelException> inBody(String body) {
    // The library takes a prompt that Gemini blocked for an empty answer.
    boolean blocked = endpoint.provider() == Provider.GEMINI && !body.contains("\"candidates\"");
    return errorIn(body)
        .map(error -> fault(Kind.FINAL, "answered: " + excerpt(error), null))
        .or(() -> blocked ? Optional.of(unreadable(body)) : Optional.empty());
  }

  Optional<ModelException> inStream(String stream) {
    List<String> events = stream.lines().filter(line -> line.startsWith("data:")).toList();
    if (events.isEmpty()) {
      return inBody(stream).or(() -> Optional.of(unreadable(stream)));
    }
    for (String event : events) {
      Optional<String> error = errorIn(event.substring("data:".length()));
      if (error.isPresent()) {
        return Optional.of(fault(Kind.PASSING, "broke off: " + excerpt(error.get()), null));
      }
    }
    if (StopReason.in(stream).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        LAST_EVENT.matcher(stream).find()
            ? fault(
                Kind.REJECTED,
                "ended its stream without saying that the answer is whole; run it without --stream",
                null)
            : fault(Kind.PASSING, "did not finish: the connection was cut", null));
  }

  /**
   * Empty for an answer that is whole, as far as can be told.
   *
   * @param limit the most tokens that the request allowed, if it said
   */
  Optional<ModelException> ofStop(StopReason stop, @Nullable Integer limit) {
    String why =
        " (" + excerpt(stop.word() + (stop.detail().isBlank() ? "" : ": " + stop.detail())) + "); ";
    String reword = "change the prompt, or choose another model";
    String again = "run the step again, or choose another model";
    return Optional.ofNullable(
        switch (stop.cause()) {
          case FINISHED, UNKNOWN -> null;
          case TOKEN_LIMIT -> cut(why, limit);
          case CONTEXT_FULL ->
              fault(
                  Kind.REJECTED,
                  "was cut off because its context window is full"
                      + why
                      + "shorten the prompt, or choose a model with a larger window",
                  null);
          case REFUSED -> fault(Kind.REJECTED, "refused to answer" + why + reword, null);
          case FILTERED ->
              fault(Kind.REJECTED, "was stopped by a content filter" + why + reword, null);
          case PROMPT_BLOCKED -> fault(Kind.REJECTED, "blocked the prompt" + why + reword, null);
          case BAD_TOOL_CALL ->
              fault(Kind.FINAL, "made a tool call that cannot be used" + why + again, null);
          case ABORTED ->
              fault(Kind.FINAL, "stopped before the end of its answer" + why + again, null);
        });
  }

  /**
   * Some servers say that the model called a tool even when the limit fell inside the call. Below a
   * known limit it may be a slip, which the model gets one turn to mend.
   */
  Optional<ModelException> inCalls(Prompt prompt, Message.Answer answer, @Nullable Integer limit) {
    Optional<Message.Answer> previous =
        prompt.messages().stream()
            .filter(Message.Answer.class::isInstance)
            .map(Message.Answer.class::cast)
            .reduce((first, second) -> second);
    boolean atLimit = limit != null && answer.tokens().output() >= limit;
    return unclosedCall(answer)
        .filter(tool -> atLimit || previous.flatMap(RequestErrors::unclosedCall).isPresent())
        .map(
            tool ->
                fault(
                    Kind.CUT,
                    "was cut off in the arguments of a call to "
                        + excerpt(tool)
                        + "; "
                        + raise(limit),
                    null));
  }

  private static Optional<String> unclosedCall(Message.Answer answer) {
    return answer.calls().stream()
        .filter(call -> call.parsedArguments().isEmpty() && !call.arguments().strip().endsWith("}"))
        .map(Message.ToolCall::name)
        .findFirst();
  }

  private ModelException cut(String why, @Nullable Integer limit) {
    String at = limit == null ? "the server's token limit" : "the limit of " + limit + " tokens";
    return fault(Kind.CUT, "was cut off at " + at + why + raise(limit), null);
  }

  private static String raise(@Nullable Integer limit) {
    return "ask for a shorter answer, or raise the limit with --max-output-tokens "
        + (limit == null ? "N" : Long.toString(2L * limit));
  }

  ModelException unreadable(String body) {
    return fault(
        Kind.FINAL,
        body.isBlank() ? "sent an empty reply" : "sent a reply with no answer: " + excerpt(body),
        null);
  }

  private static Optional<String> errorIn(String body) {
    if (!body.contains("\"error\"")) {
      return Optional.empty();
    }
    return Json.readObject(body)
        .map(reply -> reply.get("error"))
        .map(e -> e instanceof Map<?, ?> map && map.get("message") != null ? map.get("message") : e)
        .map(String::valueOf);
  }

  /** Bedrock has no object around its message. */
  private static Optional<String> messageIn(String body) {
    return Json.readObject(body).map(reply -> reply.get("message")).map(String::valueOf);
  }

  private static @Nullable Duration retryAfter(HttpHeaders headers, String body) {
    Matcher gemini = GEMINI_DELAY.matcher(body);
    String after =
        headers.firstValue("retry-after").orElse(gemini.find() ? gemini.group(1) : "").strip();
    String millis = headers.firstValue("retry-after-ms").orElse("").strip();
    if (millis.matches("\\d+(\\.\\d+)?")) {
      return Duration.ofMillis((long) Double.parseDouble(millis));
    }
    if (after.matches("\\d+(\\.\\d+)?")) {
      return Duration.ofMillis((long) (Double.parseDouble(after) * 1000));
    }
    try {
      var date = ZonedDateTime.parse(after, DateTimeFormatter.RFC_1123_DATE_TIME);
      Duration left = Duration.between(Instant.now(), date.toInstant());
      return left.isNegative() ? Duration.ZERO : left;
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  /** Servers quote a key that they reject. */
  private String excerpt(String text) {
    String safe = endpoint.key().isEmpty() ? text : text.replace(endpoint.key(), "***");
    String line = safe.replaceAll("[\\s\\p{Cntrl}]+", " ").strip();
    return line.length() <= EXCERPT ? line : line.substring(0, EXCERPT) + "...";
  }

  private ModelException fault(Kind kind, String text, @Nullable Duration retryAfter) {
    String route = proxy == null ? "" : ", through the proxy " + proxy + ",";
    return new ModelException(kind, endpoint + route + " " + text, retryAfter);
  }
}
