package com.redhat.devtools.lsp4ij;

import com.intellij.openapi.project.Project;
import java.util.concurrent.CompletableFuture;

public class LanguageServerManager {
  public static native LanguageServerManager getInstance(Project project);

  public native CompletableFuture<LanguageServerItem> getLanguageServer(String id);
}
