package dev.flowsight.lsp.extensions;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.runner.RunRequest;
import dev.flowsight.runner.RunResult;
import dev.flowsight.runner.Runner;
import dev.flowsight.runner.Runtimes;
import dev.flowsight.runner.TestCase;
import dev.flowsight.runner.cases.Cases;
import dev.flowsight.runner.events.Event;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.names.Spelling;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.jspecify.annotations.Nullable;

/** Runs workflows for an editor that has no plugin. Progress goes to its log. */
final class ServerRuns {
  private static final String TRUST = "Trust and start";

  private final Editor editor;
  private final Set<Path> trusted = ConcurrentHashMap.newKeySet();
  private final Map<Runner, CompletableFuture<Boolean>> going = new ConcurrentHashMap<>();

  ServerRuns(Editor editor) {
    this.editor = editor;
  }

  /** The object of {@code run --json}; null if nothing was started. */
  @Nullable Object perform(String what, OpenFile file) {
    Path folder = requireNonNull(file.path().getParent());
    if (!isSaved(file)) {
      return null;
    }
    RunRequest request =
        RunRequest.of(file.path())
            .directory(folder)
            .dialect(file.analysis().dialect())
            .mock(what.equals(RunCommands.MOCK))
            .config(configBeside(file))
            .listen(this::log);
    if (!trusts(folder)) {
      return null;
    }
    boolean fetching = what.equals(RunCommands.FETCH);
    RunResult result = supervised(request, fetching ? Runner::fetchSchemas : Runner::run);
    editor.refresh();
    tell(
        result,
        fetching
            ? "The schemas are stored."
            : "Run " + result.runId() + " " + result.status().word() + ".");
    return result.toValue();
  }

  /** Runs the file's cases of this name, or all. Gives each one's differences, by name. */
  @Nullable Object test(OpenFile file, @Nullable String name) {
    Path folder = requireNonNull(file.path().getParent());
    if (!isSaved(file) || !trusts(folder)) {
      return null;
    }
    Map<String, List<String>> faults = new LinkedHashMap<>();
    try {
      for (TestCase test :
          Cases.in(file.analysis(), RunRequest.of(file.path()).directory(folder))) {
        if (name == null || name.equals(test.name())) {
          RunRequest request =
              RunRequest.of(test.workflow())
                  .directory(folder)
                  .dialect(file.analysis().dialect())
                  .listen(this::log);
          TestCase.Verdict verdict = test.run(request, ready -> supervised(ready, Runner::run));
          faults.put(test.name(), verdict.faults());
          editor.showMessage(
              verdict.passed() ? MessageType.Info : MessageType.Error,
              Spelling.quote(test.name())
                  + (verdict.passed()
                      ? " passed."
                      : " failed: " + String.join("; ", verdict.faults())));
        }
      }
    } catch (RunFailure refused) {
      editor.showMessage(
          MessageType.Error,
          (refused.place() == null ? "" : refused.place() + ": ") + refused.message());
    }
    return faults;
  }

  private boolean isSaved(OpenFile file) {
    boolean same =
        Disk.FILES.read(file.path()) instanceof Content.Text saved
            && saved.text().equals(file.text());
    if (!same) {
      editor.showMessage(MessageType.Warning, "Save the workflow first.");
    }
    return same;
  }

  private RunResult supervised(RunRequest request, Function<Runner, RunResult> job) {
    var runner = new Runner(request);
    var ended = new CompletableFuture<Boolean>();
    going.put(runner, ended);
    try {
      return job.apply(runner);
    } finally {
      going.remove(runner);
      ended.complete(true);
    }
  }

  private static @Nullable Path configBeside(OpenFile file) {
    return Optional.ofNullable(file.analysis().dialect())
        .flatMap(Runtimes::of)
        .flatMap(runtime -> runtime.customaryConfig(file.path()))
        .orElse(null);
  }

  /** Ends every run by force, so that no process outlives the server. */
  void close() {
    going.forEach(
        (runner, ended) -> {
          runner.interrupt();
          runner.interrupt();
          ended.join();
        });
  }

  private boolean trusts(Path folder) {
    if (!trusted.contains(folder)) {
      var question =
          new ShowMessageRequestParams(
              List.of(new MessageActionItem(TRUST), new MessageActionItem("Cancel")));
      question.setType(MessageType.Warning);
      question.setMessage(
          "Workflows and their configs can start programs. Do you trust the files in "
              + folder
              + "?");
      Object answer = editor.client().request("window/showMessageRequest", question).join();
      if (answer instanceof JsonObject item && new JsonPrimitive(TRUST).equals(item.get("title"))) {
        trusted.add(folder);
      }
    }
    return trusted.contains(folder);
  }

  private void tell(RunResult result, String success) {
    RunFailure failure = result.outcome().failure();
    if (failure == null) {
      editor.log(MessageType.Info, result.outcome().text());
      editor.showMessage(MessageType.Info, success);
    } else {
      String place = failure.place() == null ? "" : failure.place() + ": ";
      String step = failure.step() == null ? "" : "step " + Spelling.quote(failure.step()) + ": ";
      editor.showMessage(MessageType.Error, place + step + failure.message());
    }
  }

  private void log(Event event) {
    if (event.endsStep()) {
      editor.log(
          MessageType.Log,
          (event.text("status") + " " + event.stepId() + " " + event.text("error")).strip());
    } else if (event.type().equals(Event.MESSAGE)) {
      editor.log(MessageType.Log, event.text("message"));
    } else if (event.type().equals(Event.CHECK_WARNING)) {
      editor.log(MessageType.Warning, event.text("place") + ": " + event.text("message"));
    }
  }
}
