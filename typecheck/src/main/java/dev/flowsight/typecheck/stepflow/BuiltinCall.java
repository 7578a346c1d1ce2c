package dev.flowsight.typecheck.stepflow;

import dev.flowsight.parser.yaml.Entry;
import dev.flowsight.parser.yaml.Mapping;
import dev.flowsight.parser.yaml.Node;
import dev.flowsight.parser.yaml.Scalar;
import dev.flowsight.typecheck.model.Code;
import dev.flowsight.typecheck.model.Finding;
import dev.flowsight.typecheck.model.Fix;
import dev.flowsight.typecheck.model.Severity;
import dev.flowsight.typecheck.stepflow.keys.Builtin;
import dev.flowsight.typecheck.stepflow.keys.Slots;
import dev.flowsight.typecheck.stepflow.syntax.Form;
import dev.flowsight.typecheck.stepflow.syntax.Generation;
import dev.flowsight.typecheck.types.Assignability;
import dev.flowsight.typecheck.types.Field;
import dev.flowsight.typecheck.types.Type;
import dev.flowsight.typecheck.types.Types;
import dev.flowsight.typecheck.values.PlainValues;
import java.util.Optional;

/** A call of a built-in. Types pass through blobs and nested flows into its result. */
record BuiltinCall(FlowScope scope, Node step, Entry entry, ValueCheck values) {
  Result check(Builtin builtin, Type declared, Severity severity) {
    FileContext file = scope.file;
    Node input = entry.value();
    boolean written = input instanceof Mapping && file.grammar().form(input) == Form.DATA;
    Result source =
        written
            ? values.storedBy(
                input.get(builtin == Builtin.EVAL ? "flow_id" : "blob_id").orElse(null))
            : Result.UNKNOWN;
    Type expected =
        written && declared instanceof Type.Struct keys
            ? expected(builtin, keys, severity)
            : declared;
    Type whole = values.check(input, expected, entry.key().span(), severity);
    Result.Signature flow = values.flow() != null ? values.flow() : source.flow();
    Generation generation = file.grammar().generation();
    if (written && builtin == Builtin.GET_BLOB) {
      checkBlobId("blob_id", severity);
    } else if (written && builtin == Builtin.EVAL && generation.atLeast(Generation.MID)) {
      checkBlobId("flow_id", severity);
    } else if (builtin == Builtin.ITERATE) {
      checkRounds(flow);
    }
    return switch (builtin) {
      case PUT_BLOB ->
          new Result(
              builtin.result(generation, Type.UNKNOWN),
              true,
              values.isCertain() ? field(whole, "data") : Type.UNKNOWN,
              flow);
      case GET_BLOB -> Result.of(builtin.result(generation, source.stored()), true);
      case NOOP -> Result.of(Result.bounded(whole), values.isCertain());
      case SLEEP ->
          Result.of(builtin.result(generation, field(whole, "passthrough")), values.isCertain());
      case EVAL, MAP, ITERATE -> {
        checkFlowInput(builtin, whole, flow);
        yield Result.of(
            builtin.result(generation, flow.output()),
            flow.certain() || Types.isVague(flow.output()));
      }
      default -> Result.of(builtin.result(generation, Type.UNKNOWN), true);
    };
  }

  /** The keys as they apply to this input, once the faults that have a better story are told. */
  private Type expected(Builtin builtin, Type.Struct keys, Severity severity) {
    FileContext file = scope.file;
    Node input = entry.value();
    Field blobType = keys.fields().get("blob_type");
    if (blobType != null && input.text("blob_type").orElse("").equals("flow")) {
      return keys.with(Field.required("data", Slots.FLOW, "The flow, under $literal."));
    }
    if (blobType != null && input.entries().size() == 1 && input.has("data") && !input.broken()) {
      Finding finding =
          Finding.of(
              severity,
              Code.MISSING_KEY,
              entry.nameSpan(),
              "the key \"blob_type\" is missing; put_blob needs it since 0.5");
      // The key may be there, and only indented wrongly.
      boolean astray = step.span().of(file.lower().text()).contains("blob_type");
      Fix fix = file.migration().blobType(input);
      file.lower().add(finding.withFix(fix.withCertain(fix.certain() && !astray)));
      return keys.with(blobType.withRequired(false));
    }
    Field flowId = keys.fields().get("flow_id");
    Entry inline = input.entry("workflow").orElse(null);
    if (builtin == Builtin.EVAL && flowId != null && !input.has("flow_id")) {
      if (inline == null) {
        return keys.with(flowId.withRequired(true));
      }
      String message = "since 0.5 eval takes the \"flow_id\" of a stored flow, and no \"workflow\"";
      String id = step.text("id").orElse("") + "_flow";
      boolean fixable =
          file.grammar().isNew()
              && file.grammar().form(inline.value()) == Form.LITERAL
              && scope.step("", id).position() == FlowScope.Position.ELSEWHERE;
      file.add(
          file.grammar().documented()
              ? FileContext.documentedOnly(inline.nameSpan(), message)
              : Finding.of(severity, Code.MISSING_KEY, inline.nameSpan(), message),
          fixable ? file.migration().storedFlow(step, id) : Optional.empty());
      return keys.with(flowId.withRequired(false), Field.optional("workflow", Slots.FLOW, ""));
    }
    return keys;
  }

  /** Ids cannot be chosen, so text that is no hash never names a blob. */
  private void checkBlobId(String key, Severity severity) {
    Scalar id = entry.value().scalar(key).orElse(null);
    String hash = "[0-9a-fA-F]{64}";
    if (id == null
        || id.broken()
        || !(PlainValues.scalar(id) instanceof String text)
        || text.matches(hash)) {
      return;
    }
    Finding finding =
        Finding.of(severity, Code.INVALID_VALUE, id.span(), "a blob's id is 64 hex digits");
    scope
        .file
        .lower()
        .add(
            text.matches("sha256:" + hash)
                ? finding.withFix(
                    Fix.replace(
                        "Remove \"sha256:\"",
                        id.textSpan(),
                        text.substring("sha256:".length()),
                        true))
                : finding.withHelp(
                    "an id cannot be chosen; read the \"blob_id\" of a put_blob step"));
  }

  private void checkRounds(Result.Signature flow) {
    Entry given = entry.value().entry("flow").orElse(null);
    if (given != null
        && flow.certain()
        && flow.output() instanceof Type.Struct output
        && output.rest() == null
        && !output.fields().containsKey("result")
        && !output.fields().containsKey("next")) {
      scope
          .file
          .lower()
          .add(
              Finding.warning(
                  Code.MISSING_KEY,
                  given.nameSpan(),
                  "this flow's output has neither \"result\" nor \"next\", so the first round fails"));
    }
  }

  private void checkFlowInput(Builtin builtin, Type whole, Result.Signature flow) {
    String key =
        builtin == Builtin.EVAL ? "input" : builtin == Builtin.MAP ? "items" : "initial_input";
    Entry given = entry.value().entry(key).orElse(null);
    Type wanted = builtin == Builtin.MAP ? Type.list(flow.input()) : flow.input();
    if (given != null && !Types.isVague(flow.input())) {
      Assignability.mismatch(field(whole, key), wanted)
          .ifPresent(
              why ->
                  scope
                      .file
                      .lower()
                      .add(
                          Finding.warning(
                              Code.TYPE_MISMATCH,
                              given.nameSpan(),
                              "this does not fit the nested flow's input schema: " + why)));
    }
  }

  private static Type field(Type owner, String name) {
    Field field = Types.fields(owner).get(name);
    return field == null ? Type.UNKNOWN : Result.bounded(field.type());
  }
}
