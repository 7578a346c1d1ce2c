package com.intellij.ui.jcef;

import com.intellij.openapi.Disposable;
import javax.swing.JComponent;

public class JBCefBrowser implements Disposable {
  public JBCefBrowser(String url) {}

  public native JComponent getComponent();

  @Override
  public native void dispose();
}
