package com.intellij.openapi.project;

public interface Project {
  String getBasePath();

  boolean isDisposed();
}
