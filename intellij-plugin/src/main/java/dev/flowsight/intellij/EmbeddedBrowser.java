package dev.flowsight.intellij;

import com.intellij.ui.content.Content;
import com.intellij.ui.content.ContentManager;
import com.intellij.ui.jcef.JBCefApp;
import com.intellij.ui.jcef.JBCefBrowser;

/** The only class that names JCEF, which newer IDEs keep in a plugin that may be absent. */
final class EmbeddedBrowser {
  private EmbeddedBrowser() {}

  static boolean open(ContentManager contents, String url) {
    if (!JBCefApp.isSupported()) {
      return false;
    }
    var browser = new JBCefBrowser(url);
    Content content = contents.getFactory().createContent(browser.getComponent(), "", false);
    content.setDisposer(browser);
    contents.removeAllContents(true);
    contents.addContent(content);
    return true;
  }
}
