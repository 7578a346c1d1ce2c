package dev.flowsight.intellij;

import java.util.List;

/** Asks the IDE whether a project is trusted. The method has moved between releases. */
final class Trust {
  private static final List<String> METHODS =
      List.of(
          "com.intellij.ide.trustedProjects.TrustedProjects#isProjectTrusted",
          "com.intellij.ide.impl.TrustedProjects#isTrusted");

  private Trust() {}

  static <T> boolean isGiven(Class<T> type, T project) {
    return isGiven(METHODS, type, project);
  }

  /** The first method that exists decides. With none, the answer is no. */
  static <T> boolean isGiven(List<String> methods, Class<T> type, T project) {
    for (String method : methods) {
      String[] names = method.split("#", 2);
      try {
        return Boolean.TRUE.equals(
            Class.forName(names[0]).getMethod(names[1], type).invoke(null, project));
      } catch (ClassNotFoundException | NoSuchMethodException moved) {
        continue;
      } catch (ReflectiveOperationException failed) {
        return false;
      }
    }
    return false;
  }
}
