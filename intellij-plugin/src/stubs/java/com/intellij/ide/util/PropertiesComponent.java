package com.intellij.ide.util;

import com.intellij.openapi.project.Project;

public abstract class PropertiesComponent {
  public static native PropertiesComponent getInstance(Project project);

  public final native boolean getBoolean(String name, boolean defaultValue);

  public abstract void setValue(String name, boolean value, boolean defaultValue);
}
