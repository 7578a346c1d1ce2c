package com.redhat.devtools.lsp4ij;

import org.eclipse.lsp4j.services.WorkspaceService;

public class LanguageServerItem {
  public native WorkspaceService getWorkspaceService();
}
