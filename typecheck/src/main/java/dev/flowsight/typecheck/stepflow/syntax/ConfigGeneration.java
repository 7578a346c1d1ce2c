package dev.flowsight.typecheck.stepflow.syntax;

import dev.flowsight.parser.yaml.Entry;

/** The releases that share a config's keys. They are not those that share a flow's syntax. */
public enum ConfigGeneration {
  /** Up to 0.1: the plugins are a list, and there are no routes. */
  EARLY,
  /** 0.2 to 0.8: patterns, and workers with a {@code transport}. */
  OLD,
  /** 0.9 to 0.12, or any release with patterns where nothing tells which. */
  PATTERNS,
  /** 0.13: prefixes. */
  CURRENT;

  /** What the config shows, and where that leaves a choice, the flows that it serves. */
  public static ConfigGeneration of(StepflowConfig config, ServedFlows flows) {
    if (config.isEarly()) {
      return flows.anyCurrent() && !flows.anyOld() ? CURRENT : EARLY;
    }
    boolean patterns = false;
    boolean prefixes = false;
    boolean surePrefixes = false;
    for (Entry route : config.routeEntries()) {
      RouteKey key = new RouteKey(route);
      boolean prefix = !key.isPattern() && !isWholePath(key, flows);
      patterns |= key.isPattern();
      prefixes |= prefix;
      surePrefixes |= prefix && (flows.anyCurrent() || isNamedAsPrefix(key, config));
    }
    boolean hasOldParts = patterns || config.hasPlugin("stepflow");
    if (prefixes && (!hasOldParts || (surePrefixes && !flows.anyOld()))) {
      return CURRENT;
    } else if (flows.anyOld()
        && !flows.anyCurrent()
        && !config.hasPlugin("grpc")
        && !config.hasPlugin("nats")) {
      return OLD;
    }
    return hasOldParts || !config.routeEntries().isEmpty() ? PATTERNS : CURRENT;
  }

  /** The root, or a plugin's name, is hardly a component's whole path. */
  private static boolean isNamedAsPrefix(RouteKey key, StepflowConfig config) {
    return key.prefix().isEmpty() || config.plugins().containsKey(key.prefix().substring(1));
  }

  /** Before 0.13, a key such as {@code /udf} is the route of the one component of that path. */
  private static boolean isWholePath(RouteKey key, ServedFlows flows) {
    return flows.components().contains(key.text()) && !flows.callsBelow(key.text());
  }
}
