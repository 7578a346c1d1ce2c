package com.intellij.execution.process;

public abstract class ProcessHandler {
  public native void destroyProcess();

  public native boolean isProcessTerminated();
}
