package dev.flowsight.runner.models;

import dev.langchain4j.model.chat.request.ChatRequest;
import dev.langchain4j.model.chat.response.ChatResponse;
import dev.langchain4j.model.chat.response.PartialThinking;
import dev.langchain4j.model.chat.response.StreamingChatResponseHandler;
import org.jspecify.annotations.Nullable;

/** One request to one endpoint, made on the calling thread. */
final class Exchange implements StreamingChatResponseHandler {
  private final Endpoint endpoint;
  private final Prompt prompt;
  private final Progress progress;
  private final Transport transport;
  private @Nullable ChatResponse response;
  private @Nullable Throwable failure;

  Exchange(Endpoint endpoint, Proxies.@Nullable Proxy proxy, Prompt prompt, Progress progress) {
    this.endpoint = endpoint;
    this.prompt = prompt;
    this.progress = progress;
    this.transport = new Transport(endpoint, proxy);
  }

  Message.Answer run() throws InterruptedException {
    ChatRequest request = Translation.request(prompt, endpoint.provider());
    Clients clients = new Clients(endpoint, prompt, transport);
    try {
      if (prompt.stream()) {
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
    // The library wraps and flattens what the transport knows exactly.
    transport.throwFault();
    if (failure != null || response == null) {
      throw transport.unreadable();
    }
    Message.Answer answer = Translation.answer(response, endpoint.model());
    if (!prompt.stream() && !answer.reasoning().isEmpty()) {
      progress.reasoning(answer.reasoning());
    }
    return answer;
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
