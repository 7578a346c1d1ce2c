package com.intellij.openapi.actionSystem;

public abstract class ToggleAction extends AnAction {
  @Override
  public native void actionPerformed(AnActionEvent event);

  public abstract boolean isSelected(AnActionEvent event);

  public abstract void setSelected(AnActionEvent event, boolean state);
}
