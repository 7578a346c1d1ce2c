package dev.flowsight.lsp.completion;

/** How well a name matches what was typed, whatever the case; the best comes first. */
public enum MatchQuality {
  SAME,
  PREFIX,
  /** It holds the typed letters in their order. */
  SCATTERED,
  NONE;

  public static MatchQuality of(String name, String typed) {
    if (name.regionMatches(true, 0, typed, 0, typed.length())) {
      return name.length() == typed.length() ? SAME : PREFIX;
    }
    int matched = 0;
    for (int i = 0; i < name.length() && matched < typed.length(); i++) {
      matched += name.regionMatches(true, i, typed, matched, 1) ? 1 : 0;
    }
    return matched == typed.length() ? SCATTERED : NONE;
  }
}
