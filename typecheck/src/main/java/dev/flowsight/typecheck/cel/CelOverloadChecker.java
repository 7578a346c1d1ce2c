package dev.flowsight.typecheck.cel;

import dev.cel.checker.CelChecker;
import dev.cel.checker.CelCheckerBuilder;
import dev.cel.checker.CelCheckerLegacyImpl;
import dev.cel.common.CelOptions;
import dev.cel.common.CelValidationException;
import dev.cel.common.CelValidationResult;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.types.CelType;
import dev.cel.common.values.NullValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Has dev.cel check one call, on sample operands of the given kinds. */
final class CelOverloadChecker {
  private static final CelChecker CHECKER = standard(CelOptions.current().build()).build();

  private CelOverloadChecker() {}

  // The replacement, an explicit list of declarations, does not follow the options.
  @SuppressWarnings("deprecation")
  static CelCheckerBuilder standard(CelOptions options) {
    return CelCheckerLegacyImpl.newBuilder()
        .setStandardEnvironmentEnabled(true)
        .setOptions(options);
  }

  static Optional<CelKind> check(Overloads.Form form, String name, List<CelKind> operands) {
    CelTreeConverter tree = new CelTreeConverter();
    List<CelExpr> samples = new ArrayList<>();
    for (CelKind operand : operands) {
      samples.add(sample(tree, operand));
    }
    CelExpr call =
        switch (form) {
          case OPERATOR ->
              tree.newGlobalCall(CelTreeConverter.function(name, samples.size()), samples);
          case FUNCTION -> tree.newGlobalCall(name, samples);
          case METHOD ->
              tree.newReceiverCall(name, samples.get(0), samples.subList(1, samples.size()));
        };
    CelValidationResult result = CHECKER.check(CelTreeConverter.ast(call));
    try {
      return Optional.of(kindOf(result.getAst().getResultType()));
    } catch (CelValidationException noOverload) {
      return Optional.empty();
    }
  }

  private static CelExpr sample(CelTreeConverter tree, CelKind kind) {
    if (kind.isList()) {
      return tree.newList(sample(tree, kind.items()));
    } else if (kind.isMap()) {
      return tree.newMap(tree.newMapEntry(sample(tree, kind.keys()), sample(tree, kind.items())));
    }
    return switch (kind.base()) {
      case NULL -> tree.newConstant(CelConstant.ofValue(NullValue.NULL_VALUE));
      case BOOL -> tree.newBoolLiteral(true);
      case INT -> tree.newIntLiteral(0);
      case UINT -> tree.newUintLiteral(0);
      case DOUBLE -> tree.newDoubleLiteral(0);
      case STRING -> tree.newStringLiteral("");
      case BYTES -> tree.newBytesLiteral("");
      default -> tree.newGlobalCall(kind.toString(), tree.newStringLiteral(""));
    };
  }

  private static CelKind kindOf(CelType type) {
    return switch (type.kind()) {
      case NULL_TYPE -> CelKind.NULL;
      case BOOL -> CelKind.BOOL;
      case INT -> CelKind.INT;
      case UINT -> CelKind.UINT;
      case DOUBLE -> CelKind.DOUBLE;
      case STRING -> CelKind.STRING;
      case BYTES -> CelKind.BYTES;
      case TIMESTAMP -> CelKind.TIMESTAMP;
      case DURATION -> CelKind.DURATION;
      case TYPE -> CelKind.TYPE;
      case LIST -> CelKind.list(kindOf(type.parameters().get(0)));
      case MAP -> CelKind.map(kindOf(type.parameters().get(0)), kindOf(type.parameters().get(1)));
      default -> CelKind.DYN;
    };
  }
}
