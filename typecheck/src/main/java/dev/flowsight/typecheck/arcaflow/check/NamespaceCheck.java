package dev.flowsight.typecheck.arcaflow.check;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.arcaflow.context.FileContext;
import dev.flowsight.typecheck.arcaflow.context.StepSignature;
import dev.flowsight.typecheck.arcaflow.keys.StepKind;
import dev.flowsight.typecheck.arcaflow.keys.StepType;
import dev.flowsight.typecheck.arcaflow.syntax.Tags;
import dev.flowsight.typecheck.lowering.Lowering;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Reference;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves and checks the refs that borrow an object from a step's schema. */
final class NamespaceCheck {
  private static final String PREFIX = "$.steps.";

  private final FileContext context;
  private final Lowering lower;

  NamespaceCheck(FileContext context) {
    this.context = context;
    this.lower = context.lower();
  }

  Type find(String namespace, String id) {
    Optional<StepSignature> step = context.step(StepType.stepOf(namespace));
    return step.isEmpty()
        ? Type.UNKNOWN
        : step.get()
            .type()
            .namespaces()
            .getOrDefault(namespace, Map.of())
            .getOrDefault(id, Type.UNKNOWN);
  }

  void check(Scalar namespace, Optional<Scalar> id) {
    String text = namespace.text();
    lower.cursor().offer(namespace.textSpan(), this::candidates);
    if (text.isEmpty() || namespace.broken() || Tags.isTagged(namespace)) {
      return;
    }
    String name = StepType.stepOf(text);
    if (name.isEmpty()) {
      lower.add(
          unknown(namespace)
              .withHelp("a namespace is written like $.steps.NAME.starting.inputs.input"));
      return;
    }
    lower.add(
        Reference.to(
            context.stepId(name),
            namespace.spanOf(new Span(PREFIX.length(), PREFIX.length() + name.length()))));
    Optional<StepSignature> step = context.step(name);
    if (step.isEmpty()) {
      return;
    }
    StepType type = step.get().type();
    Map<String, Map<String, Type>> all = type.namespaces();
    Map<String, Type> objects = all.get(text);
    if (objects == null && !mayExist(text, PREFIX + name, type, all)) {
      lower.add(unknown(namespace).suggesting(text, all.keySet()));
    } else if (objects != null && !objects.isEmpty() && id.isPresent()) {
      Path file =
          step.get() instanceof StepSignature.Loop loop && text.endsWith(".inputs.items")
              ? loop.file()
              : null;
      object(id.get(), objects, file);
    }
  }

  /** Without a schema, there may be more below a namespace than can be listed. */
  private static boolean mayExist(
      String text, String step, StepType type, Map<String, Map<String, Type>> all) {
    for (Map.Entry<String, Map<String, Type>> known : all.entrySet()) {
      if (known.getValue().isEmpty() && text.startsWith(known.getKey() + ".")) {
        return true;
      }
    }
    return type.kind() == StepKind.PLUGIN
        && type.input() == Type.UNKNOWN
        && text.startsWith(step + ".outputs.outputs.");
  }

  private void object(Scalar id, Map<String, Type> objects, @Nullable Path file) {
    Span span = id.textSpan();
    lower
        .cursor()
        .offer(
            span,
            () ->
                objects.entrySet().stream()
                    .map(
                        object ->
                            Candidate.of(
                                Candidate.Kind.SYMBOL, object.getKey(), object.getValue(), ""))
                    .toList());
    Type found = objects.get(id.text());
    if (found != null) {
      lower.cursor().describe(span, "object " + id.text(), found, "");
      if (file != null) {
        lower.add(Reference.to(new SymbolId(file, SymbolId.Kind.OBJECT, "", id.text()), span));
      }
    } else if (!id.text().isEmpty()) {
      lower.add(
          Finding.error(
                  Code.UNKNOWN_OBJECT,
                  span,
                  "this namespace has no object named " + Spelling.quote(id.text()))
              .suggesting(id.text(), objects.keySet()));
    }
  }

  private static Finding unknown(Scalar namespace) {
    return Finding.error(
        Code.UNKNOWN_NAMESPACE,
        namespace.textSpan(),
        "no namespace is named " + Spelling.quote(namespace.text()));
  }

  /** Reads the whole file, which only a probe may do, since its units are not kept. */
  private List<Candidate> candidates() {
    List<Candidate> candidates = new ArrayList<>();
    for (String step : context.workflow().steps().keySet()) {
      context
          .step(step)
          .orElseThrow()
          .type()
          .namespaces()
          .forEach(
              (name, objects) ->
                  candidates.add(
                      Candidate.of(
                          Candidate.Kind.VALUE,
                          name,
                          Type.text(),
                          Spelling.list(objects.keySet(), "and"))));
    }
    return candidates;
  }
}
