package dev.flowsight.runner.jigspec.values;

import dev.flowsight.parser.template.Segment;
import dev.flowsight.parser.template.Template;
import dev.flowsight.parser.template.Templates;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Sequence;
import dev.flowsight.runner.Run;
import dev.flowsight.runner.jigspec.output.StepWorkspaces;
import dev.flowsight.runner.steps.RunFailure;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecConfig;
import dev.flowsight.typecheck.jigspec.syntax.JigSpecStep;
import dev.flowsight.typecheck.jigspec.values.TemplateNamespace;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.values.Found;
import dev.flowsight.typecheck.values.Json;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Gives templates their values.
 *
 * @param steps the steps that have completed; a reference to any other is null
 */
public record TemplateValues(
    Run run,
    Map<String, @Nullable Object> input,
    Map<String, String> secrets,
    JigSpecConfig config,
    Map<String, StepProducts> steps,
    StepWorkspaces workspaces) {

  /** The same, with a step's own {@code config} over the pipeline's. */
  public TemplateValues within(JigSpecStep step) {
    return new TemplateValues(
        run, input, secrets, config.overriddenBy(map(step.config())), steps, workspaces);
  }

  /** A mapping with its templates filled; empty for anything else. */
  public Map<String, @Nullable Object> map(@Nullable Node node) {
    return value(node) instanceof Map<?, ?> map ? Json.members(map) : Map.of();
  }

  /** A scalar with its templates filled, as text; empty if there is none. */
  public String text(@Nullable Scalar scalar) {
    return scalar == null || scalar.isNull() ? "" : fill(scalar);
  }

  /** A string that is exactly one template keeps the type of what it names. */
  public @Nullable Object value(@Nullable Node node) {
    if (node == null) {
      return null;
    }
    if (node instanceof Scalar scalar) {
      List<Template> templates = Templates.scan(scalar.text());
      if (templates.isEmpty()) {
        return PlainValues.scalar(scalar);
      }
      Template first = templates.get(0);
      boolean alone = first.isPath() && first.span().length() == scalar.text().strip().length();
      return alone ? lookUp(scalar, first) : fill(scalar);
    }
    if (node instanceof Sequence) {
      List<@Nullable Object> items = new ArrayList<>();
      node.items().forEach(item -> items.add(value(item)));
      return items;
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    node.entries().forEach(entry -> map.put(entry.name(), value(entry.value())));
    return map;
  }

  private String fill(Scalar scalar) {
    return Templates.fill(
        scalar.text(),
        template ->
            template.isPath() ? Optional.of(asText(lookUp(scalar, template))) : Optional.empty());
  }

  public static String asText(@Nullable Object value) {
    return value == null ? "" : value instanceof String text ? text : Json.compact(value);
  }

  private @Nullable Object lookUp(Scalar scalar, Template template) {
    String root = template.name(0);
    String first = template.name(1);
    TemplateNamespace namespace = TemplateNamespace.named(root);
    try {
      if (namespace == null) {
        return ofStep(root, template);
      }
      return switch (namespace) {
        case INPUT -> follow(input, template, 1, false);
        case CONFIG -> follow(config.values(), template, 1, false);
        case SECRETS -> first.isEmpty() ? secrets : secrets.getOrDefault(first, "");
        case ENV -> environment(first);
      };
    } catch (RunFailure e) {
      throw e.at(run.at(scalar.spanOf(template.pathSpan())));
    }
  }

  private String environment(String name) {
    String value = run.options().environment().getOrDefault(name, "");
    run.secrets().addNamed("env", Map.of(name, value));
    return value;
  }

  private @Nullable Object ofStep(String name, Template template) {
    StepProducts step = steps.get(name);
    String field = template.name(1);
    if (step == null) {
      return null;
    }
    if (field.isEmpty()) {
      return step.fields();
    }
    if (step.fields().containsKey(field)) {
      return follow(step.fields().get(field), template, 2, step.invented());
    }
    Optional<String> file =
        Optional.ofNullable(step.files().get(field)).or(() -> workspaces.read(name, field));
    if (file.isEmpty()) {
      boolean unforeseeable = step.fields().isEmpty() || field.contains(".");
      return follow(step.fields(), template, 1, step.invented() && unforeseeable);
    }
    Object content = file.get();
    boolean deeper = template.path().size() > 2;
    return follow(
        deeper ? Json.readObject(file.get()).orElse(Map.of()) : content, template, 2, false);
  }

  private static @Nullable Object follow(
      @Nullable Object start, Template template, int from, boolean invented) {
    Object value = start;
    for (int i = from; i < template.path().size(); i++) {
      Segment segment = template.path().get(i);
      String name = segment.name();
      Optional<Found> found =
          value instanceof List && segment.isIndex() && name.length() < 10
              ? Found.item(value, Integer.parseInt(name))
              : Found.field(value, name);
      if (found.isPresent()) {
        value = found.get().value();
      } else if (name.equals("length") && value instanceof List<?> list) {
        value = (long) list.size();
      } else if (name.equals("length") && value instanceof String text) {
        value = (long) text.length();
      } else if (invented) {
        return "mock " + name;
      } else {
        throw missing(template, i, value);
      }
    }
    return value;
  }

  private static RunFailure missing(Template template, int at, @Nullable Object owner) {
    String path =
        template.path().subList(0, at).stream().map(Segment::name).collect(Collectors.joining("."));
    String has =
        owner instanceof Map<?, ?> map && !map.isEmpty()
            ? "; it has " + Spelling.list(Json.members(map).keySet(), "and")
            : owner instanceof List<?> list ? "; its length is " + list.size() : "";
    return new RunFailure(
        Spelling.quote(path) + " has no " + Spelling.quote(template.name(at)) + has);
  }
}
