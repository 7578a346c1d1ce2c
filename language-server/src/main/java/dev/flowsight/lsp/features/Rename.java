package dev.flowsight.lsp.features;

import dev.flowsight.lsp.documents.OpenFile;
import dev.flowsight.lsp.documents.Snapshot;
import dev.flowsight.lsp.wire.Errors;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.findings.Fixes;
import dev.flowsight.typecheck.model.Analysis;
import dev.flowsight.typecheck.model.Edit;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Model;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.model.Symbol;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.Place;
import dev.flowsight.typecheck.names.Spelling;
import dev.flowsight.typecheck.names.SymbolId;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.jspecify.annotations.Nullable;

/** Renames a symbol in every file, or says why the result would not mean the same. */
public final class Rename {
  private Rename() {}

  public static @Nullable PrepareRenameResult prepare(
      Snapshot snapshot, OpenFile file, int offset) {
    Mention mention = Mention.at(file, offset).orElse(null);
    if (mention == null) {
      return null;
    }
    if (mention.isEditablePlace()) {
      return new PrepareRenameResult(file.range(mention.span()), mention.span().of(file.text()));
    }
    SymbolId id = symbol(mention, snapshot, file);
    if (mention.declares()) {
      // Some symbols are named by a key of the language, which no other word can replace.
      String other = id.name() + "x";
      String text = Fixes.apply(file.text(), List.of(new Edit(mention.span(), other)));
      if (snapshot
          .analyseWith(file, Map.of(file.path(), text))
          .model()
          .symbol(id.named(other))
          .isEmpty()) {
        throw Errors.refusal(Spelling.quote(id.name()) + " is a word of the language, not a name");
      }
    }
    return new PrepareRenameResult(file.range(mention.span()), id.name());
  }

  public static Map<OpenFile, List<Edit>> to(
      String name, Snapshot snapshot, OpenFile file, int offset) {
    Mention asked =
        Mention.at(file, offset)
            .orElseThrow(() -> Errors.refusal("there is no name here to rename"));
    if (asked.isEditablePlace()) {
      return outside(name, asked, snapshot, file);
    }
    SymbolId id = symbol(asked, snapshot, file);
    if (name.isBlank() || !name.equals(name.strip())) {
      throw Errors.refusal("a name cannot be empty, or start or end with a space");
    }
    Map<OpenFile, List<Edit>> edits = new LinkedHashMap<>();
    if (name.equals(id.name())) {
      return edits;
    }
    Map<Path, String> texts = new HashMap<>();
    Map<OpenFile, List<Mention>> mentions = asked.everywhere(snapshot, file);
    for (Map.Entry<OpenFile, List<Mention>> entry : mentions.entrySet()) {
      OpenFile other = entry.getKey();
      if (other.model().symbol(id.named(name)).isPresent()) {
        throw Errors.refusal(
            "another " + id.kind().word() + " is already named " + Spelling.quote(name));
      }
      List<Edit> here = new ArrayList<>();
      for (Mention mention : entry.getValue()) {
        Naming naming = mention.naming();
        if (naming != null && !naming.allows(name)) {
          throw cannot(name, other, mention.span(), "a name there must " + naming.rule());
        }
        here.add(new Edit(mention.span(), name));
      }
      edits.put(other, here);
      texts.put(other.path(), Fixes.apply(other.text(), here));
    }
    for (OpenFile other : mentions.keySet()) {
      verify(other, snapshot.analyseWith(other, texts), id, name);
    }
    return edits;
  }

  /** Renames what another kind of file declares, there and in every workflow that names it. */
  private static Map<OpenFile, List<Edit>> outside(
      String name, Mention asked, Snapshot snapshot, OpenFile file) {
    Naming naming = asked.naming();
    if (naming != null && !naming.allows(name)) {
      throw cannot(name, file, asked.span(), "a name there must " + naming.rule());
    }
    Place place = (Place) asked.target();
    Map<OpenFile, List<Mention>> mentions = asked.everywhere(snapshot, file);
    Map<OpenFile, List<Edit>> edits = new LinkedHashMap<>();
    if (mentions.keySet().stream().noneMatch(other -> other.path().equals(place.file()))) {
      edits.put(snapshot.analyse(place.file()), List.of(new Edit(place.span(), name)));
    }
    mentions.forEach(
        (other, all) ->
            edits.put(other, all.stream().map(one -> new Edit(one.span(), name)).toList()));
    Map<Path, String> texts = new HashMap<>();
    edits.forEach((other, here) -> texts.put(other.path(), Fixes.apply(other.text(), here)));
    int start = place.span().start();
    Place renamed = new Place(place.file(), new Span(start, start + name.length()));
    for (OpenFile other : mentions.keySet()) {
      if (count(snapshot.analyseWith(other, texts).model(), renamed)
          != count(other.model(), place)) {
        throw Errors.refusal(
            Spelling.quote(name) + " would mean something else in " + other.path().getFileName());
      }
    }
    return edits;
  }

  private static long count(Model model, Place place) {
    return model.links().stream().filter(link -> link.target().equals(place)).count();
  }

  private static SymbolId symbol(Mention mention, Snapshot snapshot, OpenFile file) {
    if (!(mention.target() instanceof SymbolId id)) {
      throw Errors.refusal(
          "this name comes from " + mention.home().getFileName() + ", which is not a workflow");
    }
    OpenFile home =
        id.file().equals(file.path())
            ? file
            : snapshot.analyse(id.file(), file.analysis().language());
    Symbol symbol =
        home.model()
            .symbol(id)
            .orElseThrow(
                () ->
                    Errors.refusal(
                        "no " + id.kind().word() + " is named " + Spelling.quote(id.name())));
    if (!symbol.name().of(home.text()).equals(id.name())) {
      throw Errors.refusal(Spelling.quote(id.name()) + " is not written out where it is declared");
    }
    return id;
  }

  /** The surest test of a name is to write it: it must be found again, and break nothing. */
  private static void verify(OpenFile file, Analysis after, SymbolId id, String name) {
    Map<String, Integer> known = new HashMap<>();
    for (Finding finding : file.analysis().findings()) {
      known.merge(finding.code(), 1, Integer::sum);
    }
    for (Finding finding : after.findings()) {
      if (finding.severity() != Severity.HINT
          && known.merge(finding.code(), -1, Integer::sum) < 0) {
        throw Errors.refusal(
            Spelling.quote(name)
                + " would break "
                + file.path().getFileName()
                + ": "
                + finding.message());
      }
    }
    if (count(after.model(), id.named(name)) < count(file.model(), id)) {
      throw Errors.refusal(
          Spelling.quote(name)
              + " would not be read as a name everywhere in "
              + file.path().getFileName());
    }
  }

  private static long count(Model model, SymbolId id) {
    return model.references().stream().filter(reference -> reference.target().equals(id)).count()
        + (model.symbol(id).isPresent() ? 1 : 0);
  }

  private static ResponseErrorException cannot(String name, OpenFile file, Span span, String why) {
    return Errors.refusal(
        Spelling.quote(name)
            + " cannot stand on line "
            + (file.lines().lineOf(span.start()) + 1)
            + " of "
            + file.path().getFileName()
            + ": "
            + why);
  }
}
