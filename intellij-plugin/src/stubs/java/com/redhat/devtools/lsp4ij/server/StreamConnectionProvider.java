package com.redhat.devtools.lsp4ij.server;

import com.intellij.openapi.vfs.VirtualFile;

public interface StreamConnectionProvider {
  default Object getInitializationOptions(VirtualFile root) {
    return null;
  }
}
