package dev.flowsight.runner.zenflow.run;

import dev.flowsight.runner.ai.models.Attachment;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.runner.zenflow.values.StepProduct;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.values.GoJson;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.zenflow.syntax.AgentSection;
import dev.flowsight.typecheck.zenflow.syntax.ZenflowStep;
import dev.flowsight.typecheck.zenflow.values.PromptText;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A step's one message to the model, in upstream's sections and within its size limits. */
final class StepPrompt {
  private static final int KIB = 1024;
  private static final long LARGEST_FILE = 10L * KIB * KIB;
  private static final String CUT = "\n...[truncated for context limit]\n";

  private final StepFrame frame;
  private final StringBuilder text = new StringBuilder();
  private final List<Attachment> attachments = new ArrayList<>();
  private final String finished;

  StepPrompt(StepRun stepRun, String before, StepFrame.@Nullable Item item) {
    frame = stepRun.frame();
    ZenflowStep step = stepRun.step();
    String task = before + frame.plan().instructions(step, frame.inLoop());
    if (!task.isEmpty()) {
      section("## Task\n").append(task).append('\n');
    }
    frame
        .plan()
        .agentOf(step)
        .flatMap(AgentSection::resultSchema)
        .ifPresent(
            schema ->
                section("## Required: Submit Structured Result\n")
                    .append(
                        "Finish by calling the `submit_result` tool with a JSON object that fits this")
                    .append(
                        " schema. Plain text is not accepted, and the call ends the conversation.\n")
                    .append("Required schema: ")
                    .append(GoJson.sorted(schema))
                    .append('\n'));
    dependencies(step, stepRun.inputs());
    List<String> files = step.contextFiles();
    if (!files.isEmpty()) {
      section("## Context Files\n");
      files.forEach(
          name -> text.append("### ").append(name).append('\n').append(lineEnded(file(name))));
    }
    if (item != null) {
      section(item.section());
    }
    boolean uncut = stepRun.inputs().values().stream().anyMatch(StepProduct::uncut);
    finished = context() + (uncut ? text.toString() : cut(text.toString(), 120 * KIB));
  }

  String text() {
    return finished;
  }

  List<Attachment> attachments() {
    return attachments;
  }

  /** Upstream leaves it to the coordinator, if there is one, to pass the context on. */
  private String context() {
    StepServices services = frame.services();
    boolean given =
        services.asDocumented() || (frame.depth() == 0 && !services.coordinator().isOn());
    return given && !services.options().userContext().isEmpty()
        ? "[Flow Context]\n" + services.options().userContext() + "\n\n"
        : "";
  }

  private StringBuilder section(String heading) {
    return text.append(text.length() == 0 ? "" : "\n").append(heading);
  }

  private void dependencies(ZenflowStep step, Map<String, StepProduct> inputs) {
    if (inputs.values().stream().noneMatch(StepProduct::completed)) {
      return;
    }
    boolean own = !step.dependsOn().isEmpty();
    section(own ? "## Previous Step Results\n" : "## Parent Context\n");
    for (String id : own ? step.dependsOn() : inputs.keySet()) {
      StepProduct output = Objects.requireNonNull(inputs.get(id));
      if (!output.completed()) {
        continue;
      }
      int most = output.uncut() ? Integer.MAX_VALUE : frame.depth() == 0 ? 8 * KIB : 16 * KIB;
      text.append("### ")
          .append(id)
          .append(" (completed)\n")
          .append(lineEnded(cut(output.content(), most)));
      Map<String, ?> result = output.result();
      if (result != null) {
        String json = GoJson.sorted(result);
        json = frame.depth() == 0 && size(json) > most ? GoJson.sorted(smallFields(result)) : json;
        text.append("### ").append(id).append(" result\n");
        text.append(output.uncut() ? json : cut(json, 16 * KIB)).append('\n');
      }
    }
  }

  private static Map<String, ?> smallFields(Map<String, ?> result) {
    Map<String, @Nullable Object> kept =
        Json.object(
            "_truncated",
            true,
            "_note",
            "The result was too large, so its long fields are left out.");
    result.forEach(
        (key, value) -> {
          if (size(GoJson.sorted(value)) < KIB) {
            kept.put(key, value);
          }
        });
    return kept;
  }

  /** The file's text, or a line that says why there is none. */
  private String file(String name) {
    try {
      Path folder = frame.plan().folder();
      Path path = folder.resolve(name).normalize();
      if (!PromptText.isInside(Disk.FILES, folder, path)) {
        return "(error: path escapes workflow directory)";
      } else if (Files.size(path) > LARGEST_FILE) {
        return "(error: file exceeds 10 MiB attachment cap)";
      } else if (!Files.isRegularFile(path)) {
        return "(error reading file: it is not a plain file)";
      }
      byte[] bytes = Files.readAllBytes(path);
      String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
      String mediaType =
          switch (name.contains(".") ? ending : "") {
            case "png", "gif", "webp", "jpeg" -> "image/" + ending;
            case "jpg" -> "image/jpeg";
            case "pdf" -> "application/pdf";
            default -> "";
          };
      if (mediaType.isEmpty()) {
        return new String(bytes, StandardCharsets.UTF_8);
      }
      attachments.add(Attachment.of(mediaType, bytes));
      return "(attached as multimodal content)";
    } catch (IOException | InvalidPathException e) {
      return "(error reading file: " + RunFailure.of(e).message() + ")";
    }
  }

  private static String lineEnded(String text) {
    return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
  }

  private static int size(String text) {
    return text.getBytes(StandardCharsets.UTF_8).length;
  }

  /** At most so many bytes, the mark included, and never half a character. */
  private static String cut(String text, int most) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    if (bytes.length <= most) {
      return text;
    }
    int keep = most - CUT.length();
    while ((bytes[keep] & 0xC0) == 0x80) {
      keep--;
    }
    return new String(bytes, 0, keep, StandardCharsets.UTF_8) + CUT;
  }
}
