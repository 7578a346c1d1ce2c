package dev.flowsight.runner.ai.people;

import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A place where a person can be asked. */
public interface Channel {
  /** Shows the question. Cancelling the result withdraws it. */
  CompletableFuture<List<String>> ask(Question question);
}
