package dev.flowsight.lsp.extensions;

import java.util.ArrayList;
import java.util.List;

/** The server's extensions. A new one is added here and nowhere else. */
public final class Extensions {
  private Extensions() {}

  public static List<Extension> all(Editor editor) {
    List<Extension> all = new ArrayList<>();
    all.add(new DialectCommands(editor));
    all.add(new GraphCommands(editor));

    all.add(new RunCommands(editor));

    // test

    return all;
  }
}
