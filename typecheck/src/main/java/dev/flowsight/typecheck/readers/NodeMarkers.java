package dev.flowsight.typecheck.readers;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Merges;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.parser.yaml.Tag;
import dev.flowsight.parser.yaml.YamlText;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.names.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Anchors, tags and merge keys that a reader refuses. */
final class NodeMarkers {
  private NodeMarkers() {}

  static Optional<Occurrence> anchor(Document document, Surroundings place, int offset) {
    YamlText source = new YamlText(document.text());
    char before = source.at(offset - 1);
    if (!(YamlText.isSpace(before) || "[{,:".indexOf(before) >= 0)
        || !place.isMarkup(source, offset)) {
      return Optional.empty();
    }
    Span span = new Span(offset + 1, source.wordEnd(offset, true));
    String name = span.of(document.text());
    StringBuilder plain = new StringBuilder();
    for (char c : name.toCharArray()) {
      plain.append(c == '-' || (c < 128 && Character.isLetterOrDigit(c)) ? c : '_');
    }
    String mended = plain.toString();
    if (mended.equals(name)) {
      return Optional.empty();
    }
    List<Edit> edits = new ArrayList<>(List.of(new Edit(span, mended)));
    for (Document.Alias alias : document.aliases()) {
      if (alias.name().equals(name)) {
        edits.add(new Edit(new Span(alias.span().start() + 1, alias.span().end()), mended));
      }
    }
    // Without an alias it is likelier text that starts with "&", and lacks its quotes.
    boolean certain =
        edits.size() > 1
            && !document.text().contains("&" + mended)
            && document.text().indexOf("&" + name) == document.text().lastIndexOf("&" + name);
    Fix fix = new Fix("Rename to " + Spelling.quote(mended), edits, certain);
    return Optional.of(new Occurrence(Construct.ANCHOR_NAME, span, fix));
  }

  /** Only what both go-yaml and serde_yaml_ng refuse, whose numbers differ at the edges. */
  static Optional<Occurrence> contradictedTag(Scalar scalar) {
    Tag tag = scalar.tag();
    if (tag == null || scalar.broken() || !tag.name().startsWith("!!")) {
      return Optional.empty();
    }
    String text = scalar.text();
    boolean fits =
        switch (tag.name()) {
          case "!!null" -> text.matches("|~|null|Null|NULL");
          case "!!bool" -> text.matches("true|True|TRUE|false|False|FALSE");
          case "!!int" -> text.matches("[-+]?([0-9][0-9_]*|0[xXoObB][0-9a-fA-F_]+)");
          case "!!float" -> text.matches("(?i)[-+]?(\\.inf|\\.nan|\\.?[0-9][-+.0-9a-fxo_]*)");
          default -> true;
        };
    Span withGap =
        new Span(tag.span().start(), Math.min(tag.span().end() + 1, scalar.span().start()));
    Fix fix =
        Fix.replace(
            "Remove the tag",
            tag.span().end() + 1 == scalar.span().start() ? withGap : tag.span(),
            "",
            false);
    return fits
        ? Optional.empty()
        : Optional.of(new Occurrence(Construct.CONTRADICTED_TAG, tag.span(), fix));
  }

  static Optional<Occurrence> merge(YamlText source, Surroundings place, int offset) {
    Scalar key = place.scalar(Scalar.Style.PLAIN);
    if (key == null || !key.text().equals("<<") || !(place.parent() instanceof Mapping mapping)) {
      return Optional.empty();
    }
    Entry earlier = null;
    for (Entry entry : mapping.entries()) {
      if (entry.key().span().start() != offset) {
        earlier = entry.name().equals("<<") ? entry : earlier;
      } else if (earlier != null) {
        Fix fix = mapping.flow() ? null : joined(source, earlier.key().span(), key.span());
        return Optional.of(new Occurrence(Construct.REPEATED_MERGE, key.span(), fix));
      } else if (!Merges.isMerge(entry)) {
        Fix fix = Fix.replace("Make it an ordinary key", key.span(), "'<<'", false);
        return Optional.of(new Occurrence(Construct.MERGE_OF_NO_MAPPING, key.span(), fix));
      } else {
        break;
      }
    }
    return Optional.empty();
  }

  /** The later value goes first, since the first of a list wins. Null unless each is one line. */
  private static @Nullable Fix joined(YamlText source, Span firstKey, Span secondKey) {
    Span first = oneLineValue(source, firstKey);
    Span second = oneLineValue(source, secondKey);
    int line = source.lineStart(secondKey.start());
    if (first == null || second == null || source.skipBlanks(line) != secondKey.start()) {
      return null;
    }
    String list = "[" + second.of(source.text()) + ", " + first.of(source.text()) + "]";
    Edit removal = new Edit(new Span(line, source.nextLine(line)), "");
    return new Fix("Merge them under one key", List.of(new Edit(first, list), removal), false);
  }

  /** An alias or a mapping in braces that fills the rest of its key's line. */
  private static @Nullable Span oneLineValue(YamlText source, Span key) {
    Span value = new Span(source.skipBlanks(key.end() + 1), source.lineEnd(key.end()));
    return source.at(key.end()) == ':' && value.of(source.text()).matches("\\*[\\w-]+|\\{.*}")
        ? value
        : null;
  }
}
