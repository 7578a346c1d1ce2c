package dev.flowsight.parser.yaml;

import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar.Style;
import dev.flowsight.parser.yaml.YamlText.Properties;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds trees from snakeyaml-engine's events for a stretch of text that must be valid YAML. */
final class EventReader {
  /** Settings by the bit length of their buffer: one that holds all the text is much faster. */
  private static final AtomicReferenceArray<LoadSettings> SETTINGS = new AtomicReferenceArray<>(32);

  /** How often a read is tried with more of the text masked. Most masks are made all at once. */
  private static final int MAX_TRIES = 50;

  private final YamlText source;
  private final Anchors anchors;
  private final int start;
  private final String input;
  private final boolean masked;
  private final int shift;
  private final boolean hasSurrogates;
  private final ParserImpl parser;
  private int lastIndex;
  private int lastOffset;

  /** Where the last thing read ends. An alias's node cannot say, as its span is the anchor's. */
  private int end;

  private EventReader(YamlText source, Anchors anchors, String input, Span span, boolean masked) {
    this.source = new YamlText(source.text(), span.end());
    this.anchors = anchors;
    this.start = span.start();
    this.input = input;
    this.masked = masked;
    this.shift = span.end() - input.length();
    this.hasSurrogates = input.codePointCount(0, input.length()) != input.length();
    LoadSettings settings = settingsFor(input.length());
    this.parser = new ParserImpl(settings, new StreamReader(settings, input));
  }

  /**
   * The documents in {@code span}. The {@code prefix} is read first and gives a piece of a file its
   * column or its context; {@code depth} is the number of collections around the piece.
   */
  static List<Node> read(YamlText source, Anchors anchors, String prefix, Span span, int depth)
      throws ReadFailure {
    Anchors.Checkpoint checkpoint = anchors.checkpoint();
    String input = prefix.isEmpty() ? span.of(source.text()) : prefix + span.of(source.text());
    for (int tries = 1; ; tries++) {
      try {
        return new EventReader(source, anchors, input, span, tries > 1).documents(depth);
      } catch (ReadFailure failure) {
        anchors.restore(checkpoint);
        int offset = failure.offset - span.start() + prefix.length();
        String next = Leniencies.mask(input, offset, failure.problem);
        if (next.equals(input)
            || tries == MAX_TRIES
            || (tries == 1 && !Leniencies.canMask(input))) {
          throw failure;
        }
        input = next;
      }
    }
  }

  static LoadSettings settingsFor(int length) {
    int bits = Math.min(30, 32 - Integer.numberOfLeadingZeros(length + 16));
    LoadSettings settings = SETTINGS.get(bits);
    if (settings == null) {
      settings =
          LoadSettings.builder()
              .setBufferSize(1 << bits)
              .setCodePointLimit(Integer.MAX_VALUE)
              .build();
      SETTINGS.set(bits, settings);
    }
    return settings;
  }

  private List<Node> documents(int depth) throws ReadFailure {
    List<Node> documents = new ArrayList<>(1);
    end = start;
    try {
      while (parser.hasNext()) {
        if (parser.next().getEventId() == Event.ID.DocumentStart) {
          documents.add(node(parser.next(), depth, false));
        }
      }
    } catch (MarkedYamlEngineException e) {
      throw new ReadFailure(offset(e.getProblemMark()), e.getContext() + ": " + e.getProblem());
    } catch (RuntimeException e) {
      // An escape beyond Unicode, for one, arrives as a bare NumberFormatException.
      throw new ReadFailure(end, String.valueOf(e.getMessage()));
    }
    return documents;
  }

  private Node node(Event event, int depth, boolean inFlow) throws ReadFailure {
    int from = offset(event.getStartMark());
    if (event instanceof AliasEvent alias) {
      end = offset(event.getEndMark());
      return anchors.resolve(alias.getAlias().getValue(), new Span(from, end), depth);
    }
    Optional<String> tag =
        event instanceof ScalarEvent scalar
            ? scalar.getTag()
            : ((CollectionStartEvent) event).getTag();
    int count = (tag.isPresent() ? 1 : 0) + (((NodeEvent) event).getAnchor().isPresent() ? 1 : 0);
    Properties properties = source.properties(from, count, inFlow);
    if (count > 0) {
      from = source.skipToContent(properties.end());
    }
    Node node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, from, properties)
            : collection((CollectionStartEvent) event, from, properties, depth);
    anchors.define(properties.anchor(), node);
    return node;
  }

  private Scalar scalar(ScalarEvent event, int from, Properties properties) {
    Style style =
        switch (event.getScalarStyle()) {
          case DOUBLE_QUOTED -> Style.DOUBLE_QUOTED;
          case SINGLE_QUOTED -> Style.SINGLE_QUOTED;
          case LITERAL -> Style.LITERAL;
          case FOLDED -> Style.FOLDED;
          default -> Style.PLAIN;
        };
    String text = masked ? Leniencies.unmask(event.getValue(), style) : event.getValue();
    int to = offset(event.getEndMark());
    if ((style == Style.LITERAL || style == Style.FOLDED) && to == source.text().length()) {
      text = asTheFileEnds(text);
    }
    boolean absent = style == Style.PLAIN && text.isEmpty();
    if (absent && YamlText.isSpace(source.at(to - 1)) && end > start) {
      // The value of a key without a colon is marked at the next token, which may be lines away.
      to = end;
    }
    Span span = absent ? Span.at(to) : source.trimmed(from, to);
    end = span.end();
    return new Scalar(
        text, style, span, properties.tag(), false, AlignedOffsets.of(text, style, source, span));
  }

  /**
   * The library ends a block's last line where the file does not, and the engines' readers do not.
   */
  private String asTheFileEnds(String block) {
    String written = source.text().substring(source.lineStart(source.limit()));
    if (written.isEmpty() || !block.endsWith("\n")) {
      return block;
    }
    String cut = block.substring(0, block.length() - 1);
    String last = cut.substring(cut.lastIndexOf('\n') + 1);
    return !last.isEmpty() && last.isBlank() == written.isBlank() ? cut : block;
  }

  private Node collection(CollectionStartEvent event, int from, Properties properties, int depth)
      throws ReadFailure {
    if (depth >= Yaml.MAX_DEPTH) {
      throw new ReadFailure(from, ReadFailure.TOO_DEEP);
    }
    anchors.define(properties.anchor(), null);
    boolean flow = event.isFlow();
    boolean isMapping = event.getEventId() == Event.ID.MappingStart;
    Event.ID closing = isMapping ? Event.ID.MappingEnd : Event.ID.SequenceEnd;
    List<Entry> entries = new ArrayList<>();
    List<Node> items = new ArrayList<>();
    Event next = parser.next();
    for (; next.getEventId() != closing; next = parser.next()) {
      Node child = node(next, depth + 1, flow);
      if (isMapping && !flow && source.at(child.span().start()) == LineClassifier.NO_BREAK_SPACE) {
        // Valid, but only because the indentation has become part of the key.
        throw new ReadFailure(child.span().start(), SyntaxErrors.NO_BREAK_SPACE);
      } else if (isMapping) {
        entries.add(new Entry(child, node(parser.next(), depth + 1, flow)));
      } else {
        items.add(child);
      }
    }
    // A block collection's end mark lies past the comments and blank lines that follow it.
    // So does that of a lone pair in brackets, which has no brace of its own.
    if (flow && source.at(offset(next.getStartMark())) == (isMapping ? '}' : ']')) {
      end = offset(next.getEndMark());
    }
    Span span = new Span(from, Math.max(from, end));
    return isMapping
        ? new Mapping(List.copyOf(entries), span, properties.tag(), flow, false)
        : new Sequence(List.copyOf(items), span, properties.tag(), flow, false);
  }

  /** Marks count code points from the start of the input; spans count UTF-16 units in the file. */
  private int offset(Optional<Mark> mark) {
    if (mark.isEmpty()) {
      return end;
    }
    int index = mark.get().getIndex();
    if (hasSurrogates) {
      lastOffset = input.offsetByCodePoints(lastOffset, index - lastIndex);
      lastIndex = index;
      index = lastOffset;
    }
    return Math.max(start, Math.min(source.limit(), index + shift));
  }
}
