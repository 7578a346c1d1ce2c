package dev.flowsight.parser.yaml;

import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.scanner.ScannerImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** A file as go-yaml sees it, which stops two tokens after the end of the first document. */
public final class FirstDocument {
  /** The start of the stream, the marker, and the two that follow. */
  private static final int TOKENS_SEEN = 4;

  private FirstDocument() {}

  /** The document without the errors and the aliases of the later ones, whose trees stay. */
  public static Document of(Document whole) {
    if (whole.later().isEmpty() || (whole.errors().isEmpty() && whole.aliases().isEmpty())) {
      return whole;
    }
    YamlText source = new YamlText(whole.text());
    int end = source.nextLine(whole.root().span().end());
    while (end < source.limit() && !source.isDocumentMarker(end)) {
      end = source.nextLine(end);
    }
    if (!opensSoundly(whole.text().substring(end))) {
      return whole;
    }
    Document first = Yaml.parse(whole.text().substring(0, end));
    return new Document(whole.text(), first.root(), whole.later(), first.aliases(), first.errors());
  }

  private static boolean opensSoundly(String rest) {
    LoadSettings settings = EventReader.settingsFor(rest.length());
    try {
      ScannerImpl scanner = new ScannerImpl(settings, new StreamReader(settings, rest));
      for (int i = 0; i < TOKENS_SEEN && scanner.hasNext(); i++) {
        scanner.next();
      }
      return true;
    } catch (YamlEngineException | NumberFormatException e) {
      return false;
    }
  }
}
