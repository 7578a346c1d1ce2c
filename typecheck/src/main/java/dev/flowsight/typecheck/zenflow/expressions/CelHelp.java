package dev.flowsight.typecheck.zenflow.expressions;

import dev.flowsight.parser.cel.Cel;
import dev.flowsight.parser.text.Span;
import dev.flowsight.typecheck.cel.CelEvaluator;
import dev.flowsight.typecheck.cel.CelFailure;
import dev.flowsight.typecheck.cel.CelKind;
import dev.flowsight.typecheck.cel.CelLibrary;
import dev.flowsight.typecheck.lowering.Cursor;
import dev.flowsight.typecheck.model.Candidate;
import dev.flowsight.typecheck.model.Probe;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.values.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Hover text, signatures and candidates for the parts of CEL that belong to no workflow. */
final class CelHelp {
  private CelHelp() {}

  static void describe(CelText text, Cel node, Typed value) {
    if (node instanceof Cel.Missing) {
      return;
    }
    String doc = "";
    if (!(node instanceof Cel.Literal) && !text.isMuted() && isConstant(node)) {
      try {
        doc =
            "Value: " + Json.compact(new CelEvaluator(Map.of()).evaluate(text.of(node), Map.of()));
      } catch (CelFailure e) {
        doc = "It has no value: " + e.getMessage();
      }
    }
    Span span = text.inFile(node.span());
    if (value.type() == Type.UNKNOWN && value.actual() != CelKind.DYN) {
      text.lower().cursor().describe(span, value.actual().toString(), doc);
    } else {
      text.lower().cursor().describe(span, "", value.type(), doc);
    }
  }

  /** Macros are left out, so that hovering never starts a long computation. */
  private static boolean isConstant(Cel node) {
    return !(node instanceof Cel.Name) && node.children().stream().allMatch(CelHelp::isConstant);
  }

  static void signature(CelText text, Cel.Call call) {
    if (!text.isCursorOn(call.span())) {
      return;
    }
    CelLibrary.Function function = CelLibrary.find(call.name(), call.target() != null).orElse(null);
    if (function == null) {
      return;
    }
    Cursor cursor = text.lower().cursor();
    cursor.describe(text.inFile(call.nameSpan()), function.signature(), function.doc());
    List<Span> slots = call.slots();
    Span inside = text.inFile(slots.get(0).to(slots.get(slots.size() - 1)));
    for (int i = 0; i < slots.size(); i++) {
      if (text.isCursorOn(slots.get(i))) {
        cursor.call(
            new Probe.Call(inside, function.signature(), function.parameters(), i, function.doc()));
      }
    }
  }

  static void offerOperands(
      CelText text, Span inFile, CelReadCheck reads, Map<String, Typed> locals) {
    List<Candidate> all = new ArrayList<>();
    locals.forEach(
        (name, value) -> all.add(Candidate.of(Candidate.Kind.VARIABLE, name, value.type(), "")));
    all.addAll(reads.variables());
    for (CelLibrary.Function function : CelLibrary.functions()) {
      if (!function.isMethod()) {
        all.add(candidate(function));
      }
    }
    all.add(Candidate.of(Candidate.Kind.VALUE, "true", Type.BOOL, ""));
    all.add(Candidate.of(Candidate.Kind.VALUE, "false", Type.BOOL, ""));
    text.lower().cursor().offer(inFile, () -> all);
  }

  static void offerMethods(CelText text, Span name, Typed receiver) {
    if (text.isCursorOn(name)) {
      List<Candidate> all = new ArrayList<>();
      for (CelLibrary.Function function : CelLibrary.functions()) {
        boolean unlikely = receiver.actual() == CelKind.DYN && function.name().startsWith("get");
        if (function.accepts(receiver.actual()) && !unlikely) {
          all.add(candidate(function));
        }
      }
      text.lower().cursor().offer(text.inFile(name), () -> all);
    }
  }

  private static Candidate candidate(CelLibrary.Function function) {
    return Candidate.of(
            Candidate.Kind.FUNCTION, function.name(), function.result().type(), function.doc())
        .withDetail(function.signature());
  }
}
