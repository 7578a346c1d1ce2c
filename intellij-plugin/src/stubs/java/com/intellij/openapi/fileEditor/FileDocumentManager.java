package com.intellij.openapi.fileEditor;

public abstract class FileDocumentManager {
  public static native FileDocumentManager getInstance();

  public abstract void saveAllDocuments();
}
