package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.cel.CelLibrary;
import dev.flowsight.typecheck.lowering.DocsOnly;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@code forEach} whose value can be a list that CEL has built, which zenflow cannot unwrap. */
final class BuiltListCheck {
  private BuiltListCheck() {}

  /**
   * One of the things that a list can be.
   *
   * @param builder the list or macro that makes it; null for a list that zenflow can loop over
   * @param when a part that must be empty for it to be the value
   */
  private record Origin(@Nullable Cel builder, boolean empty, @Nullable Cel when) {}

  static void check(CelText text, Cel root) {
    boolean always = true;
    Origin built = null;
    for (Origin origin : originsOf(root)) {
      always &= origin.builder() != null;
      if (built == null && origin.builder() != null) {
        built = origin;
      }
    }
    if (built == null) {
      return;
    }
    Cel builder = Objects.requireNonNull(built.builder());
    Span span = text.inFile(builder instanceof Cel.Call call ? call.nameSpan() : builder.span());
    String what =
        builder instanceof Cel.Call call
            ? "the list that " + call.name() + "() makes"
            : "a list written in CEL";
    if (built.when() != null && !always) {
      what += ", which is all that is left when " + text.of(built.when()) + " is empty";
    }
    Finding finding =
        text.lower().asDocumented()
            ? DocsOnly.accepted(span, "zenflow itself cannot loop over " + what)
            : Finding.of(
                    always ? Severity.ERROR : Severity.WARNING,
                    Code.DOCS_SPELLING,
                    span,
                    "zenflow cannot loop over " + what)
                .withHelp("write a YAML list, or have an earlier step submit exactly the items");
    text.report(builder == root ? withYamlList(finding, builder, text.scalar()) : finding);
  }

  private static List<Origin> originsOf(Cel written) {
    Cel node = written.bare();
    List<Origin> all = new ArrayList<>();
    if (node instanceof Cel.ListOf) {
      return List.of(new Origin(node, node.children().isEmpty(), null));
    } else if (node instanceof Cel.Call call && call.name().equals("dyn")) {
      return originsOf(call.arguments().get(0));
    } else if (node instanceof Cel.Binary sum) {
      List<Origin> rights = originsOf(sum.right());
      for (Origin left : originsOf(sum.left())) {
        for (Origin right : rights) {
          addIfNew(all, sumOf(sum, left, right));
        }
      }
    }
    for (Cel choice : choicesOf(node)) {
      for (Origin origin : originsOf(choice)) {
        addIfNew(all, origin);
      }
    }
    Cel macro = node instanceof Cel.Call call && CelLibrary.isComprehension(call) ? node : null;
    return all.isEmpty()
        ? List.of(new Origin(macro, false, null), new Origin(macro, true, null))
        : all;
  }

  /** A sum with an empty side is the other side itself. Any other sum is as good as data. */
  private static Origin sumOf(Cel.Binary sum, Origin left, Origin right) {
    if (left.empty()) {
      return new Origin(right.builder(), right.empty(), sum.left());
    }
    return new Origin(right.empty() ? left.builder() : null, false, sum.right());
  }

  /** The parts of which one is the value. */
  private static List<Cel> choicesOf(Cel node) {
    List<Cel> choices = new ArrayList<>();
    if (node instanceof Cel.Conditional choice) {
      return List.of(choice.then(), choice.otherwise());
    } else if (node instanceof Cel.Index || node instanceof Cel.Select) {
      Cel owner = node.children().get(0).bare();
      int stride = owner instanceof Cel.MapOf ? 2 : 1;
      if (owner instanceof Cel.MapOf || owner instanceof Cel.ListOf) {
        for (int i = stride - 1; i < owner.children().size(); i += stride) {
          choices.add(owner.children().get(i));
        }
      }
    }
    return choices;
  }

  private static void addIfNew(List<Origin> all, Origin origin) {
    for (Origin other : all) {
      if (other.empty() == origin.empty()
          && (other.builder() == null) == (origin.builder() == null)) {
        return;
      }
    }
    all.add(origin);
  }

  private static Finding withYamlList(Finding finding, Cel list, Scalar scalar) {
    List<String> items = new ArrayList<>();
    for (Cel item : list.children()) {
      if (item instanceof Cel.Literal literal
          && literal.kind() != Cel.Kind.NULL
          && literal.kind() != Cel.Kind.BYTES) {
        items.add(Json.compact(literal.value()));
      }
    }
    return list instanceof Cel.ListOf && !items.isEmpty() && items.size() == list.children().size()
        ? finding.withFix(
            Fix.replace(
                "Write a YAML list", scalar.span(), "[" + String.join(", ", items) + "]", true))
        : finding;
  }
}
