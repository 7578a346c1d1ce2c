package dev.flowsight.lsp.features;

import dev.flowsight.lsp.completion.CompletionText;
import dev.flowsight.lsp.documents.Caret;
import dev.flowsight.lsp.documents.EnclosingNodes;
import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Inlay;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.model.Token;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintKind;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.ParameterInformation;
import org.eclipse.lsp4j.SignatureHelp;
import org.eclipse.lsp4j.SignatureInformation;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Tuple;
import org.jspecify.annotations.Nullable;

/** Hover, signature help and inlay hints: what the checker inferred, put into words. */
public final class Explanations {
  private static final int LONGEST_INLAY = 48;

  private Explanations() {}

  public static @Nullable Hover hover(Caret caret, ClientAbilities abilities) {
    if (caret.isInProse()) {
      return null;
    }
    Probe.Description best = null;
    for (Probe.Description description : caret.probe().descriptions()) {
      // What ends at the caret gives way to what starts there, but not to what only surrounds it.
      if (best == null
          || (best.span().end() == caret.offset()
              && description.span().start() == caret.offset()
              && description.span().length() > 0)) {
        best = description;
      }
    }
    best = best != null ? best : dataKey(caret);
    if (best == null) {
      return null;
    }
    String doc = best.doc().isBlank() ? "" : "\n\n" + best.doc().strip();
    MarkupContent content =
        abilities.markdownHover()
            ? new MarkupContent(MarkupKind.MARKDOWN, fenced(best.heading()) + escaped(doc))
            : new MarkupContent(MarkupKind.PLAINTEXT, best.heading() + doc);
    return new Hover(content, caret.range(best.span()));
  }

  /** A key that no language declares still has a value, whose type is inferred or plain to see. */
  private static Probe.@Nullable Description dataKey(Caret caret) {
    OpenFile file = caret.snapshot().analyse(caret.path());
    List<Node> around = EnclosingNodes.around(file.analysis().document().root(), caret.offset());
    if (!file.isWorkflowOrCompanion() || around.size() < 2) {
      return null;
    }
    for (Entry entry : around.get(around.size() - 2).entries()) {
      if (entry.key().span().touches(caret.offset()) && !entry.key().broken()) {
        Type known = typeOf(entry, file);
        String type =
            known == Type.UNKNOWN ? typeOfExpression(entry.value(), caret) : Types.name(known);
        return type == null
            ? null
            : new Probe.Description(entry.nameSpan(), entry.name() + ": " + type, "");
      }
    }
    return null;
  }

  /** From the description of the whole expression, or of a path's last name. */
  private static @Nullable String typeOfExpression(Node value, Caret caret) {
    if (value instanceof Scalar scalar) {
      Span text = scalar.spanOf(new Span(0, scalar.text().stripTrailing().length()));
      boolean isPath = scalar.text().strip().matches("[\\w$.]+");
      for (Probe.Description part :
          caret.snapshot().probe(caret.path(), caret.text(), text.end()).descriptions()) {
        if (part.span().equals(text) || (isPath && part.span().end() == text.end())) {
          return part.heading().replaceFirst("^[^{\\[:]*: ", "");
        }
      }
    }
    return null;
  }

  private static Type typeOf(Entry entry, OpenFile file) {
    Span value = entry.value().span();
    for (Inlay inlay : file.model().inlays()) {
      if (entry.key().span().contains(inlay.span())) {
        return inlay.type();
      }
    }
    // Only text with no expression in it is what it seems.
    for (Token token : file.model().tokens()) {
      if (value.contains(token.span())) {
        return Type.UNKNOWN;
      }
    }
    return entry.value().tag() == null
        ? PlainValues.typeOf(PlainValues.of(entry.value()))
        : Type.UNKNOWN;
  }

  private static String fenced(String code) {
    StringBuilder fence = new StringBuilder("```");
    while (code.contains(fence)) {
      fence.append('`');
    }
    return fence + "text\n" + code + "\n" + fence;
  }

  /** Descriptions hold the user's words, which must not turn into links, images or HTML. */
  private static String escaped(String text) {
    StringBuilder markdown = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean inWord =
          i > 0
              && i + 1 < text.length()
              && Character.isLetterOrDigit(text.charAt(i - 1))
              && Character.isLetterOrDigit(text.charAt(i + 1));
      if ("\\`*[]<>#|~&".indexOf(c) >= 0 || (c == '_' && !inWord)) {
        markdown.append('\\');
      }
      markdown.append(c);
    }
    return markdown.toString();
  }

  public static @Nullable SignatureHelp signature(Caret caret, ClientAbilities abilities) {
    Probe.Call call = caret.probe().call();
    if (call == null) {
      call = CompletionText.closing(caret).probe().call();
    }
    if (call == null) {
      return null;
    }
    List<ParameterInformation> parameters = new ArrayList<>();
    int from = call.signature().indexOf('(') + 1;
    for (String parameter : call.parameters()) {
      ParameterInformation information = new ParameterInformation(parameter);
      int at = call.signature().indexOf(parameter, from);
      // By its text alone, an editor would mark the first of two parameters that read alike.
      if (at >= 0 && abilities.parameterOffsets()) {
        from = at + parameter.length();
        information.setLabel(Tuple.two(at, from));
      }
      parameters.add(information);
    }
    return new SignatureHelp(
        List.of(new SignatureInformation(call.signature(), call.doc(), parameters)),
        0,
        call.active());
  }

  public static List<InlayHint> inlays(OpenFile file, Span range) {
    Map<Integer, InlayHint> hints = new TreeMap<>();
    for (Inlay inlay : file.model().inlays()) {
      int end = inlay.span().end();
      if (!range.touches(end) || Types.resolve(inlay.type()) == Type.UNKNOWN) {
        continue;
      }
      String name = Types.name(inlay.type());
      String label =
          name.codePointCount(0, name.length()) > LONGEST_INLAY
              ? name.substring(0, name.offsetByCodePoints(0, LONGEST_INLAY - 1)) + "…"
              : name;
      InlayHint hint =
          new InlayHint(file.range(Span.at(end)).getEnd(), Either.forLeft(": " + label));
      hint.setKind(InlayHintKind.Type);
      if (!label.equals(name)) {
        hint.setTooltip(name);
      }
      hints.putIfAbsent(end, hint);
    }
    return new ArrayList<>(hints.values());
  }
}
