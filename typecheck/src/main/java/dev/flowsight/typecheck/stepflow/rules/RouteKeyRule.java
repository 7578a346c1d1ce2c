package dev.flowsight.typecheck.stepflow.rules;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.stepflow.context.ConfigContext;
import dev.flowsight.typecheck.stepflow.syntax.RouteKey;
import dev.flowsight.typecheck.stepflow.values.SerdeYaml;
import org.jspecify.annotations.Nullable;

/** A key of {@code routes} that its release refuses, or that no component's path can match. */
public final class RouteKeyRule {
  private RouteKeyRule() {}

  public static void check(ConfigContext context) {
    for (Entry route : context.config().routeEntries()) {
      if (route.key() instanceof Scalar written
          && !written.broken()
          && SerdeYaml.scalar(written) instanceof String) {
        Finding fault = fault(context, new RouteKey(route));
        if (fault != null) {
          context.lower().add(fault);
        }
      }
    }
  }

  private static @Nullable Finding fault(ConfigContext context, RouteKey key) {
    String text = key.text();
    Span span = key.entry().nameSpan();
    if (key.hasParameters()) {
      String fault = context.isCurrent() ? null : patternFault(text);
      if (fault != null) {
        return Finding.error(Code.INVALID_VALUE, span, fault);
      }
    } else if (context.isCurrent() && !key.isOneSegment()) {
      String trimmed = text.endsWith("/") ? text.substring(0, text.length() - 1) : text;
      if (!key.isPattern() && trimmed.length() > 1) {
        return changed(
            context,
            Finding.error(Code.INVALID_VALUE, span, "a route's prefix has no \"/\" at its end"),
            trimmed);
      }
      Finding finding =
          Finding.error(
              Code.INVALID_VALUE,
              span,
              "a route's key is \"/\" or one segment, such as \"/python\"");
      return key.isPattern()
          ? finding.withHelp(
              "the plugin receives the rest of the path; componentAllow picks some of its components")
          : finding;
    }
    if (!context.isCurrent()
        && !key.isPattern()
        && context.flows().callsBelow(key.prefix())
        && !context.flows().components().contains(text)) {
      return Finding.warning(
              Code.INEFFECTIVE_VALUE,
              span,
              "the rest of this config is for a release before 0.13, in which this key is no prefix")
          .withHelp(
              "there it is written "
                  + Spelling.quote(key.prefix() + "/{*component}")
                  + ". flowsight runs it either way");
    }
    if (!text.startsWith("/") && !text.startsWith("{")) {
      return changed(
          context,
          Finding.warning(
              Code.INEFFECTIVE_VALUE,
              span,
              "this route matches nothing, because a component's path starts with \"/\""),
          "/" + text);
    }
    return text.endsWith("*")
        ? Finding.warning(
            Code.INEFFECTIVE_VALUE,
            span,
            "\"*\" is no wildcard here, so this route matches nothing")
        : null;
  }

  private static Finding changed(ConfigContext context, Finding finding, String key) {
    boolean taken = context.config().root().get("routes").orElseThrow().has(key);
    return taken
        ? finding
        : finding.withFix(
            Fix.replace("Change to " + Spelling.quote(key), finding.span(), key, true));
  }

  /** Why the router refuses a path with parameters; null if it does not. */
  static @Nullable String patternFault(String pattern) {
    // A doubled brace stands for itself.
    String[] segments = pattern.replace("{{", "").replace("}}", "").split("/", -1);
    for (int i = 0; i < segments.length; i++) {
      String segment = segments[i];
      int open = segment.indexOf('{');
      int close = segment.indexOf('}');
      boolean rest = open >= 0 && segment.startsWith("{*", open);
      if ((open >= 0 || close >= 0) && (open < 0 || close <= open + (rest ? 2 : 1))) {
        return "a parameter is a name in braces, such as {component} or {*component}";
      } else if (rest && (i < segments.length - 1 || close < segment.length() - 1)) {
        return "a parameter with \"*\" takes the rest of the path, so nothing may follow it";
      }
    }
    return null;
  }
}
