package dev.flowsight.runner.ai.models;

import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.PartialThinking;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One request to one endpoint, made on the calling thread. */
final class Exchange implements StreamingChatResponseHandler {
  private final Endpoint endpoint;
  private final Prompt prompt;
  private final RequestListener progress;
  private final RequestErrors faults;
  private final ModelTransport transport;
  private @Nullable ChatResponse response;
  private @Nullable Throwable failure;

  Exchange(
      Endpoint endpoint, Proxies.@Nullable Proxy proxy, Prompt prompt, RequestListener progress) {
    this.endpoint = endpoint;
    this.prompt = prompt;
    this.progress = progress;
    this.faults = new RequestErrors(endpoint, proxy);
    this.transport = new ModelTransport(faults, proxy);
  }

  Message.Answer run() throws InterruptedException {
    ChatRequest request = MessageTranslation.request(prompt, endpoint.provider());
    ProviderClients clients = new ProviderClients(endpoint, prompt, transport);
    try {
      if (clients.streams()) {
        clients.streaming().chat(request, this);
      } else {
        response = clients.blocking().chat(request);
      }
    } catch (RuntimeException e) {
      failure = e;
    }
    if (Thread.interrupted()) {
      throw new InterruptedException();
    }
    Optional<StopReason> stop = StopReason.in(transport.received());
    Integer limit = clients.outputLimit();
    refuse(stop.flatMap(reason -> faults.ofStop(reason, limit)));
    // The library wraps and flattens what the transport knows exactly.
    transport.throwFault();
    if (failure != null || response == null) {
      throw faults.unreadable(transport.received());
    }
    Message.Answer answer = MessageTranslation.answer(response, endpoint.model());
    refuse(faults.inCalls(prompt, answer, limit));
    stop.filter(reason -> reason.cause() == StopReason.Cause.UNKNOWN)
        .ifPresent(
            reason ->
                progress.doubt(
                    endpoint
                        + " stopped for an unknown reason ("
                        + reason.word()
                        + "), so its answer may not be whole"));
    if (!clients.streams() && !answer.reasoning().isEmpty()) {
      progress.reasoning(answer.reasoning());
    }
    if (prompt.stream() && !clients.streams()) {
      progress.text(answer.text());
    }
    return answer;
  }

  private void refuse(Optional<ModelException> fault) {
    if (fault.isPresent()) {
      throw fault
          .get()
          .costing(MessageTranslation.tokens(response == null ? null : response.tokenUsage()));
    }
  }

  @Override
  public void onPartialResponse(String delta) {
    progress.text(delta);
  }

  @Override
  public void onPartialThinking(PartialThinking delta) {
    progress.reasoning(delta.text());
  }

  @Override
  public void onCompleteResponse(ChatResponse complete) {
    response = complete;
  }

  @Override
  public void onError(Throwable error) {
    failure = error;
  }
}
