package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cel.CelCompilation;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.zenflow.keys.NameStyle;
import dev.flowsight.typecheck.zenflow.values.CelVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What zenflow's compiler says of an expression, as findings. What it refuses is an error wherever
 * it stands, reached or not.
 */
final class CompilerVerdict {
  private static final Set<String> KEYWORDS = Set.of("in", "true", "false", "null");

  private final CelText text;
  private final Cel root;
  private final CelCompilation compilation;
  private @Nullable CelCompilation withoutGuesses;

  CompilerVerdict(CelText text, Cel root) {
    this.text = text;
    this.root = root;
    this.compilation = CelCompilation.of(root, CelVariables.KINDS);
  }

  /** The kinds that the compiler takes a part's operands for, if it refuses that part. */
  @Nullable List<CelKind> refusal(Cel node) {
    return compilation.refusal(node);
  }

  @Nullable CelKind refusedTest(Cel test) {
    return compilation.refusedTest(test);
  }

  /** Reports a refusal, and says so if it comes only from the compiler's guess about a read. */
  void report(Cel node, Finding plain) {
    if (withoutGuesses == null) {
      withoutGuesses = CelCompilation.withoutGuesses(root, CelVariables.KINDS);
    }
    List<Cel.Index> reads = guessedReads(node);
    reads = reads.isEmpty() ? guessedReads(root) : reads;
    if (reads.isEmpty()
        || withoutGuesses.refusal(node) != null
        || withoutGuesses.refusedTest(node) != null) {
      text.report(plain);
      return;
    }
    String message = guessAbout(reads.get(0)) + ", so " + plain.message();
    text.report(withDots(Finding.error(Code.ENGINE_DEFECT, plain.span(), message), reads));
  }

  /** A conversion takes only the kind that it was compiled for. */
  void checkConversion(Cel.Call call, Typed operand, CelKind result, Severity failure) {
    CelKind required = compilation.requiredOperand(call);
    if (required == null || call.target() != null || operand.actual() == required) {
      return;
    }
    Cel argument = call.arguments().get(0).bare();
    List<Cel.Index> reads = guessedReads(argument);
    boolean sure =
        operand.actual() != CelKind.DYN || (required.isMadeByCel() && isStepData(argument));
    // To convert a value to the kind that it must have already is pointless at best.
    boolean suspect = !reads.isEmpty() && (required == result || required.isMadeByCel());
    if (!sure && !suspect) {
      return;
    }
    String message =
        call.name()
            + "() fails in zenflow on "
            + (reads.isEmpty()
                ? operand.actual().phrase() + " here"
                : "a value that is read with ['...']")
            + (sure ? "" : ", unless it is " + required.phrase() + " already");
    Finding finding =
        Finding.of(
            sure ? failure : Severity.WARNING,
            Code.ENGINE_DEFECT,
            text.inFile(call.nameSpan()),
            message);
    text.report(
        reads.isEmpty()
            ? text.withFix(finding, argument.span(), "dyn(" + text.of(argument) + ")", true)
            : withDots(finding, reads));
  }

  private static boolean isStepData(Cel node) {
    return node instanceof Cel.Select || node instanceof Cel.Index
        ? isStepData(node.children().get(0).bare())
        : node instanceof Cel.Name name && CelVariables.NAMES.contains(name.name());
  }

  private String guessAbout(Cel.Index read) {
    return "zenflow takes "
        + text.of(read)
        + " for "
        + Objects.requireNonNull(compilation.guess(read)).phrase();
  }

  /** The outermost ones, in text order. */
  private List<Cel.Index> guessedReads(Cel node) {
    if (node instanceof Cel.Index read && compilation.guess(read) != null) {
      return List.of(read);
    }
    List<Cel.Index> reads = new ArrayList<>();
    for (Cel child : node.children()) {
      reads.addAll(guessedReads(child));
    }
    return reads;
  }

  private Finding withDots(Finding finding, List<Cel.Index> reads) {
    StringBuilder written = new StringBuilder();
    int end = reads.get(0).span().start();
    for (Cel.Index read : reads) {
      written.append(text.text(new Span(end, read.span().start())));
      written.append(
          read.key() instanceof Cel.Literal key
                  && key.kind() == Cel.Kind.STRING
                  && NameStyle.AFTER_DOT.allows((String) key.value())
                  && !KEYWORDS.contains((String) key.value())
              ? text.of(read.target()) + "." + key.value()
              : "dyn(" + text.of(read) + ")");
      end = read.span().end();
    }
    return text.withFix(
        finding.withHelp(
            "its compiler guesses the type of a value that is read with ['...']; read it with a dot, or put dyn() around it"),
        new Span(reads.get(0).span().start(), end),
        written.toString(),
        true);
  }
}
