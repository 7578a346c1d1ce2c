package dev.flowsight.cli;

import dev.flowsight.typecheck.dialects.Dialect;
import dev.flowsight.typecheck.dialects.Dialects;
import java.util.ArrayList;
import java.util.List;
import java.util.ListResourceBundle;

/** The registered languages, for the {@code ${bundle:…}} variables of the help. */
final class LanguageNames extends ListResourceBundle {
  @Override
  protected Object[][] getContents() {
    List<String> titles = new ArrayList<>();
    for (Dialect dialect : Dialects.all()) {
      titles.add(dialect.title());
    }
    return new Object[][] {
      {"dialects", inProse(Dialects.names(), "or")}, {"languages", inProse(titles, "and")}
    };
  }

  private static String inProse(List<String> words, String conjunction) {
    int last = words.size() - 1;
    return String.join(", ", words.subList(0, last)) + " " + conjunction + " " + words.get(last);
  }
}
