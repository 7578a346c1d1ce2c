package dev.flowsight.runner.stepflow.plan;

import dev.flowsight.parser.text.Lines;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.YamlFile;
import dev.flowsight.runner.inputs.InputShape;
import dev.flowsight.runner.steps.Location;
import dev.flowsight.runner.steps.Refusal;
import dev.flowsight.typecheck.files.Content;
import dev.flowsight.typecheck.files.Disk;
import dev.flowsight.typecheck.stepflow.syntax.EmbeddedCase;
import dev.flowsight.typecheck.stepflow.syntax.FlowReference;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.JsonFields;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds a run's input, or its batch of inputs: in a flag, an example, stdin or the resumed run. */
record FlowInputChoice(Run run, StepflowOptions flags, RunnableFlow flow) {
  @Nullable Object single() throws IOException, InterruptedException {
    flags.example().ifPresent(this::useExample);
    flags.inputJson().ifPresent(text -> useText("--input-json", text));
    if (!run.hasInput() && readsInput()) {
      String piped = run.piped(true);
      if (!piped.isBlank()) {
        useText("stdin", piped);
      }
    }
    Object given = run.input(run.analysis().model().input());
    Object input =
        flow.inputSchema()
            .filled(run.missingInput().fill(given, () -> FlowInputShape.of(flow.workflow())));
    warnOfMissing(input);
    return input;
  }

  /** Upstream starts whatever the input lacks, and a test case may leave a field out on purpose. */
  private void warnOfMissing(@Nullable Object input) {
    if (input != null
        && run.options().attached(RunningCase.class).isEmpty()
        && flow.inputSchema().violations(input).isEmpty()) {
      List<List<String>> missing = FlowInputShape.missing(flow.workflow(), input);
      if (!missing.isEmpty()) {
        run.missingInput().warn(missing, "whatever reads it will fail");
      }
    }
  }

  private void useExample(String name) {
    Map<String, EmbeddedCase> examples = new LinkedHashMap<>();
    flow.workflow().testCases().forEach(item -> examples.put(item.name(), item));
    flow.workflow().examples().forEach(item -> examples.put(item.name(), item));
    EmbeddedCase chosen = examples.get(name);
    if (chosen == null) {
      throw Refusal.unknown("no example is named", name, examples.keySet());
    }
    Node input = chosen.input().orElseThrow();
    run.inputFrom(input, run.at(input.span()));
  }

  private void useText(String source, String text) {
    YamlFile given = YamlFile.of(Path.of(source), Content.of(text));
    run.inputFrom(given.root(), given.whole());
  }

  private boolean readsInput() {
    return flow.workflow().references().stream()
        .anyMatch(ref -> ref.source() == FlowReference.Source.INPUT);
  }

  Optional<List<Object>> batch() {
    String file = flags.inputsFile().orElse(null);
    if (file == null) {
      boolean single =
          run.hasInput() || flags.example().isPresent() || flags.inputJson().isPresent();
      if (single || !(run.kept("inputs") instanceof List<?> earlier)) {
        return Optional.empty();
      }
      run.keep("inputs", earlier);
      return Optional.of(new ArrayList<>(earlier));
    }
    List<Object> inputs =
        JsonFields.list(run.missingInput().fillPart(readLines(file), this::batchShape));
    run.secrets().addNamed("input", inputs);
    run.keep("inputs", inputs);
    return Optional.of(inputs);
  }

  private InputShape batchShape() {
    InputShape each = FlowInputShape.of(flow.workflow());
    return new InputShape(Type.list(each.type()), each.fillsDefaults())
        .withExample(Collections.singletonList(each.example()));
  }

  private List<Object> readLines(String file) {
    Content content = Disk.FILES.read(run.options().resolve(Path.of(file)));
    String text = Refusal.unlessReadable(file, content).text();
    Lines lines = new Lines(text);
    List<Object> inputs = new ArrayList<>();
    for (int i = 0; i < lines.count(); i++) {
      try {
        if (!lines.span(i).of(text).isBlank()) {
          inputs.add(Json.read(lines.span(i).of(text)));
        }
      } catch (Json.Malformed e) {
        throw new Refusal("this line is not valid JSON")
            .at(new Location(Path.of(file), text, lines.span(i)));
      }
    }
    return inputs;
  }
}
