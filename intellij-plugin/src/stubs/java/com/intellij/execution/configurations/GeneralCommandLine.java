package com.intellij.execution.configurations;

import java.io.File;
import java.nio.charset.Charset;
import java.util.List;

public class GeneralCommandLine {
  public GeneralCommandLine(List<String> command) {}

  public native GeneralCommandLine withCharset(Charset charset);

  public native GeneralCommandLine withWorkDirectory(File folder);
}
