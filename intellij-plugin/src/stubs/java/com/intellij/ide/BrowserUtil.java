package com.intellij.ide;

public final class BrowserUtil {
  public static native void browse(String url);
}
