package com.redhat.devtools.lsp4ij;

import com.intellij.openapi.vfs.VirtualFile;

public class LSPIJUtils {
  public static native String toUriAsString(VirtualFile file);
}
