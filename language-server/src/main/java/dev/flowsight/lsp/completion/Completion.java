package dev.flowsight.lsp.completion;

import dev.flowsight.lsp.documents.Caret;
import dev.flowsight.lsp.wire.ClientAbilities;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;

/** Asks the language what belongs at the caret, and ranks it. */
public final class Completion {
  /** With more than this the editor is told to ask again as the user types. */
  private static final int MOST_ITEMS = 300;

  private record Choice(Candidate candidate, Span span, Insertion insertion, int rank) {}

  private Completion() {}

  public static CompletionList at(Caret caret, ClientAbilities abilities) {
    if (caret.isInProse()) {
      return new CompletionList(false, List.of());
    }
    List<CompletionItem> items = new ArrayList<>(StarterCompletions.at(caret));
    List<Choice> choices =
        items.isEmpty() || !caret.before().contains("#")
            ? choices(caret, abilities)
            : new ArrayList<>();
    boolean incomplete = choices.size() > MOST_ITEMS;
    if (incomplete) {
      choices.removeIf(choice -> likeness(choice, caret) == MatchQuality.NONE);
      choices.sort(Comparator.comparing(choice -> likeness(choice, caret)));
      choices.subList(Math.min(choices.size(), MOST_ITEMS), choices.size()).clear();
    }
    // Among equals, the file's own names come before the language's functions.
    choices.sort(
        Comparator.comparingInt(
            choice ->
                2 * choice.rank()
                    + (choice.candidate().kind() == Candidate.Kind.FUNCTION ? 1 : 0)));
    for (Choice choice : choices) {
      CompletionItem item = item(choice.candidate());
      // Editors sort by this text, and the numbers must be of one length for that.
      item.setSortText(Integer.toString(1000 + items.size()));
      choice.insertion().write(choice.candidate(), choice.span(), item);
      items.add(item);
    }
    return new CompletionList(incomplete, items);
  }

  private static List<Choice> choices(Caret caret, ClientAbilities abilities) {
    List<Choice> choices = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    // An item may be a word or the first key of a mapping, so after a dash both are asked for.
    int wanted = CompletionText.isAtKey(caret) && caret.before().contains("- ") ? 2 : 1;
    for (CompletionText patch : CompletionText.all(caret)) {
      Probe probe = patch.probe();
      Insertion insertion = new Insertion(patch, abilities.snippets());
      for (Probe.Offer offer : probe.offers()) {
        Span span = patch.unpatched(offer.span());
        for (Candidate candidate : offer.candidates()) {
          boolean isStandIn = !patch.word().isEmpty() && candidate.label().contains(patch.word());
          String identity =
              candidate.label()
                  + (candidate.kind() == Candidate.Kind.FUNCTION ? "(" + candidate.detail() : "");
          if (span != null
              && !isStandIn
              && insertion.admits(candidate, span)
              && seen.add(identity)) {
            choices.add(new Choice(candidate, span, insertion, rank(candidate, probe.expected())));
          }
        }
      }
      if (--wanted <= 0 && !choices.isEmpty()) {
        break;
      }
    }
    return choices;
  }

  private static MatchQuality likeness(Choice choice, Caret caret) {
    return MatchQuality.of(
        choice.candidate().label(), caret.text().substring(choice.span().start(), caret.offset()));
  }

  /** Required keys, then what has the expected type, then what may lead to it, then the rest. */
  private static int rank(Candidate candidate, Type expected) {
    if (candidate.kind() == Candidate.Kind.KEY) {
      return candidate.required() ? 0 : 2;
    }
    if (Types.isVague(expected) || Types.isVague(candidate.type())) {
      return 3;
    }
    Type type = Types.resolve(candidate.type());
    if (Assignability.mismatch(type, expected).isEmpty()) {
      return 1;
    }
    return type instanceof Type.Struct || type instanceof Type.MapOf ? 3 : 4;
  }

  private static CompletionItem item(Candidate candidate) {
    CompletionItem item = new CompletionItem(candidate.label());
    item.setKind(
        switch (candidate.kind()) {
          case KEY -> CompletionItemKind.Property;
          case VALUE -> CompletionItemKind.EnumMember;
          case TAG -> CompletionItemKind.Keyword;
          case FUNCTION -> CompletionItemKind.Function;
          case VARIABLE -> CompletionItemKind.Variable;
          case FIELD -> CompletionItemKind.Field;
          case STEP, SYMBOL -> CompletionItemKind.Reference;
          case FILE -> CompletionItemKind.File;
          case FOLDER -> CompletionItemKind.Folder;
        });
    boolean isPath =
        candidate.kind() == Candidate.Kind.FILE || candidate.kind() == Candidate.Kind.FOLDER;
    String detail = candidate.detail();
    if (detail.isEmpty() && !isPath && Types.resolve(candidate.type()) != Type.UNKNOWN) {
      detail = Types.name(candidate.type());
    }
    if (candidate.required()) {
      detail = detail.isEmpty() ? "required" : detail + ", required";
    }
    if (!detail.isEmpty()) {
      item.setDetail(detail);
    }
    if (!candidate.doc().isEmpty()) {
      item.setDocumentation(candidate.doc());
    }
    return item;
  }
}
