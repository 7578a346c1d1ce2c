package dev.flowsight.typecheck.model;

import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.names.Naming;
import dev.flowsight.typecheck.names.SymbolId;
import dev.flowsight.typecheck.types.Type;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A declaration.
 *
 * @param name the name's text, without quotes
 * @param whole the whole declaration
 * @param type what a reference to it yields
 * @param detail a few words on what it does: the plugin, component, agent or action
 * @param doc the author's or the language's description, as plain text
 * @param opens the file that holds its body: a sub-workflow, an include or an agent file
 * @param ifRepeated how bad a second symbol with this id is; null to say nothing
 */
public record Symbol(
    SymbolId id,
    Span name,
    Span whole,
    Type type,
    String detail,
    String doc,
    @Nullable Naming naming,
    Stages stages,
    @Nullable Path opens,
    @Nullable Severity ifRepeated)
    implements Fact {

  public static Symbol of(SymbolId id, Span name, Span whole, Type type) {
    // Steps are the only symbols listed by value; a repeated key is reported as a key.
    Severity repeated = id.kind() == SymbolId.Kind.STEP ? Severity.ERROR : null;
    return new Symbol(id, name, whole, type, "", "", null, Stages.NONE, null, repeated);
  }

  public Symbol described(String shortly, String fully) {
    return new Symbol(id, name, whole, type, shortly, fully, naming, stages, opens, ifRepeated);
  }

  public Symbol withNaming(Naming rule) {
    return new Symbol(id, name, whole, type, detail, doc, rule, stages, opens, ifRepeated);
  }

  public Symbol withStages(Stages phases) {
    return new Symbol(id, name, whole, type, detail, doc, naming, phases, opens, ifRepeated);
  }

  public Symbol opening(@Nullable Path file) {
    return new Symbol(id, name, whole, type, detail, doc, naming, stages, file, ifRepeated);
  }

  public Symbol whenRepeated(@Nullable Severity severity) {
    return new Symbol(id, name, whole, type, detail, doc, naming, stages, opens, severity);
  }

  @Override
  public Span extent() {
    return name.to(whole);
  }

  @Override
  public Symbol shift(int delta) {
    return new Symbol(
        id,
        name.shift(delta),
        whole.shift(delta),
        type,
        detail,
        doc,
        naming,
        stages,
        opens,
        ifRepeated);
  }
}
