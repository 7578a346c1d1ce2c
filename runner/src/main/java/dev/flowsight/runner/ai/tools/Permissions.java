package dev.flowsight.runner.ai.tools;

import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The rules of {@code --allow}, {@code --deny}, {@code --strict}, and their two short forms. */
public record Permissions(Set<String> allow, Set<String> deny, boolean strict, boolean yolo) {
  public static final Permissions ASK = new Permissions(Set.of(), Set.of(), false, false);

  private static final List<String> FILE_TOOLS = List.of("read", "write", "glob", "grep");

  /** What the flags say of a tool. */
  enum Verdict {
    ALLOW,
    REFUSE,
    ASK
  }

  /**
   * @throws IllegalArgumentException if the flags contradict each other
   */
  public static Permissions of(
      List<String> allow, List<String> deny, boolean strict, boolean sandbox, boolean yolo) {
    if (yolo && (strict || sandbox || !allow.isEmpty() || !deny.isEmpty())) {
      throw new IllegalArgumentException(
          "--yolo allows every tool, so it cannot go with --allow, --deny, --strict or --sandbox");
    }
    Set<String> allowed = names(allow);
    Set<String> denied = names(deny);
    if (sandbox) {
      if (!Collections.disjoint(denied, FILE_TOOLS)) {
        throw new IllegalArgumentException(
            "--sandbox allows read, write, glob and grep; to deny one, use --strict with --allow");
      }
      allowed.addAll(FILE_TOOLS);
      allowed.remove("bash");
    }
    return new Permissions(Set.copyOf(allowed), Set.copyOf(denied), strict || sandbox, yolo);
  }

  private static Set<String> names(List<String> given) {
    return given.stream().map(String::strip).collect(Collectors.toCollection(HashSet::new));
  }

  Verdict verdict(String tool) {
    if (yolo) {
      return Verdict.ALLOW;
    }
    if (covers(deny, tool)) {
      return Verdict.REFUSE;
    }
    if (covers(allow, tool)) {
      return Verdict.ALLOW;
    }
    return strict ? Verdict.REFUSE : Verdict.ASK;
  }

  /** An MCP server's name stands for all its tools, which are named {@code SERVER__TOOL}. */
  public static boolean covers(Collection<String> names, String tool) {
    return names.stream().anyMatch(name -> tool.equals(name) || tool.startsWith(name + "__"));
  }
}
