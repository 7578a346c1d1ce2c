package dev.flowsight.corpus;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds classes whose initialization may wait for each other. The JVM locks a class while it
 * initializes it, so two threads that enter such a cycle at different classes wait for ever.
 */
final class InitializationCycles {
  private final JavaClasses classes;
  private final Map<JavaClass, Set<JavaClass>> waitsFor = new HashMap<>();

  private InitializationCycles(JavaClasses classes) {
    this.classes = classes;
  }

  /** The shortest cycle through each class that is on one, as sorted names. */
  static Set<Set<String>> in(JavaClasses classes) {
    InitializationCycles search = new InitializationCycles(classes);
    Set<Set<String>> cycles = new LinkedHashSet<>();
    classes.forEach(type -> search.cycleThrough(type).ifPresent(cycles::add));
    return cycles;
  }

  private Optional<Set<String>> cycleThrough(JavaClass start) {
    Map<JavaClass, JavaClass> cameFrom = new HashMap<>();
    Deque<JavaClass> queue = new ArrayDeque<>(List.of(start));
    while (!queue.isEmpty()) {
      JavaClass type = queue.remove();
      for (JavaClass next : waitsFor.computeIfAbsent(type, this::neededToInitialize)) {
        if (next.equals(start)) {
          Set<String> cycle = new TreeSet<>();
          for (JavaClass on = type; on != null; on = cameFrom.get(on)) {
            cycle.add(on.getName().substring(on.getPackageName().length() + 1));
          }
          return Optional.of(cycle);
        }
        if (cameFrom.putIfAbsent(next, type) == null) {
          queue.add(next);
        }
      }
    }
    return Optional.empty();
  }

  /** JVMS 5.5: the superclasses, the interfaces with a default method, and what the code uses. */
  private Set<JavaClass> neededToInitialize(JavaClass type) {
    Set<JavaClass> needed = new HashSet<>();
    if (!type.isInterface()) {
      needed.addAll(type.getAllRawSuperclasses());
      type.getAllRawInterfaces().stream()
          .filter(InitializationCycles::hasDefaultMethod)
          .forEach(needed::add);
    }
    Set<JavaCodeUnit> seen = new HashSet<>();
    type.getStaticInitializer().ifPresent(code -> follow(code, seen, needed));
    needed.removeIf(other -> other.equals(type) || !classes.contain(other.getName()));
    return needed;
  }

  private void follow(JavaCodeUnit code, Set<JavaCodeUnit> seen, Set<JavaClass> needed) {
    if (!classes.contain(code.getOwner().getName()) || !seen.add(code)) {
      return;
    }
    for (JavaAccess<?> access : code.getAccessesFromSelf()) {
      JavaMember member = access.getTarget().resolveMember().orElse(null);
      if (member == null) {
        continue;
      }
      if (member.getModifiers().contains(JavaModifier.STATIC)
          || !(member instanceof JavaMethod || member instanceof JavaField)) {
        needed.add(member.getOwner());
      }
      if (member instanceof JavaCodeUnit called) {
        follow(called, seen, needed);
      }
    }
  }

  private static boolean hasDefaultMethod(JavaClass type) {
    return type.getMethods().stream()
        .map(JavaMethod::getModifiers)
        .anyMatch(is -> !is.contains(JavaModifier.ABSTRACT) && !is.contains(JavaModifier.STATIC));
  }
}
