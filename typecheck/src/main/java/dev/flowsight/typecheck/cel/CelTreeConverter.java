package dev.flowsight.typecheck.cel;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.UnsignedLong;
import dev.cel.common.CelAbstractSyntaxTree;
import dev.cel.common.CelSource;
import dev.cel.common.ast.CelConstant;
import dev.cel.common.ast.CelExpr;
import dev.cel.common.ast.CelExprFactory;
import dev.cel.common.values.CelByteString;
import dev.cel.common.values.NullValue;
import dev.flowsight.parser.cel.Cel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Hands our tree to dev.cel, with macros expanded, so that no text is parsed twice. */
final class CelTreeConverter extends CelExprFactory {
  /** Selects a field. dev.cel's own selection cannot tell a missing key from other faults. */
  static final String SELECT = "@select";

  static final String HAS = "@has";

  /** Writes a double as Go does, before {@code string()} would write it as Java does. */
  static final String TEXT_OF = "@text";

  private static final String SO_FAR = "@result";

  static CelAbstractSyntaxTree ast(CelExpr root) {
    return CelAbstractSyntaxTree.newParsedAst(root, CelSource.newBuilder().build());
  }

  /** dev.cel's name for an operator. */
  static String function(String operator, int operands) {
    return switch (operator) {
      case "in" -> "@in";
      case "[]" -> "_[_]";
      case "?:" -> "_?_:_";
      default -> operands == 1 ? operator + "_" : "_" + operator + "_";
    };
  }

  CelExpr convert(Cel node) {
    if (node instanceof Cel.Literal literal) {
      return newConstant(constant(literal));
    } else if (node instanceof Cel.Name name) {
      return newIdentifier(name.name());
    } else if (node instanceof Cel.Select select) {
      if (select.target() instanceof Cel.Select inner
          && inner.field().equals("protobuf")
          && inner.target() instanceof Cel.Name root
          && root.name().equals("google")) {
        return newIdentifier("google.protobuf." + select.field());
      }
      return newGlobalCall(SELECT, convert(select.target()), newStringLiteral(select.field()));
    } else if (node instanceof Cel.Call call) {
      return call(call);
    }
    List<CelExpr> parts = convert(node.children());
    if (node instanceof Cel.Group) {
      return parts.get(0);
    } else if (node instanceof Cel.Index) {
      return newGlobalCall(SELECT, parts);
    } else if (node instanceof Cel.Unary unary) {
      return newGlobalCall(function(unary.operator(), 1), parts);
    } else if (node instanceof Cel.Binary binary) {
      return newGlobalCall(function(binary.operator(), 2), parts);
    } else if (node instanceof Cel.Conditional) {
      return newGlobalCall(function("?:", 3), parts);
    } else if (node instanceof Cel.ListOf) {
      return newList(parts);
    }
    List<CelExpr.CelMap.Entry> entries = new ArrayList<>();
    for (int i = 0; i < parts.size(); i += 2) {
      entries.add(newMapEntry(parts.get(i), parts.get(i + 1)));
    }
    return newMap(entries);
  }

  private List<CelExpr> convert(List<Cel> nodes) {
    List<CelExpr> all = new ArrayList<>();
    for (Cel node : nodes) {
      all.add(convert(node));
    }
    return all;
  }

  private CelExpr call(Cel.Call call) {
    List<Cel> arguments = call.arguments();
    Cel target = call.target();
    if (target == null) {
      if (CelLibrary.isHas(call) && arguments.get(0).bare() instanceof Cel.Select select) {
        return newGlobalCall(HAS, convert(select.target()), newStringLiteral(select.field()));
      }
      if (call.name().equals("string") && arguments.size() == 1) {
        return newGlobalCall("string", newGlobalCall(TEXT_OF, convert(arguments)));
      }
      return newGlobalCall(call.name(), convert(arguments));
    }
    if (CelLibrary.isComprehension(call) && arguments.get(0).bare() instanceof Cel.Name variable) {
      return comprehension(call, convert(target), variable.name());
    }
    return newReceiverCall(call.name(), convert(target), convert(arguments));
  }

  private CelExpr comprehension(Cel.Call call, CelExpr range, String variable) {
    CelExpr body = convert(call.arguments().get(call.arguments().size() - 1));
    CelExpr start = newList(ImmutableList.of());
    CelExpr goOn = newBoolLiteral(true);
    CelExpr result = soFar();
    CelExpr step;
    switch (call.name()) {
      case "all" -> {
        start = newBoolLiteral(true);
        goOn = newGlobalCall("@not_strictly_false", soFar());
        step = newGlobalCall("_&&_", soFar(), body);
      }
      case "exists" -> {
        start = newBoolLiteral(false);
        goOn = newGlobalCall("@not_strictly_false", newGlobalCall("!_", soFar()));
        step = newGlobalCall("_||_", soFar(), body);
      }
      case "exists_one" -> {
        start = newIntLiteral(0);
        step = when(body, newGlobalCall("_+_", soFar(), newIntLiteral(1)));
        result = newGlobalCall("_==_", soFar(), newIntLiteral(1));
      }
      case "filter" -> step = when(body, appended(newIdentifier(variable)));
      default ->
          step =
              call.arguments().size() == 2
                  ? appended(body)
                  : when(convert(call.arguments().get(1)), appended(body));
    }
    return fold(variable, range, SO_FAR, start, goOn, step, result);
  }

  private CelExpr when(CelExpr test, CelExpr next) {
    return newGlobalCall("_?_:_", test, next, soFar());
  }

  private CelExpr appended(CelExpr item) {
    return newGlobalCall("_+_", soFar(), newList(item));
  }

  private CelExpr soFar() {
    return newIdentifier(SO_FAR);
  }

  private static CelConstant constant(Cel.Literal literal) {
    Object value = literal.value();
    return switch (literal.kind()) {
      case NULL -> CelConstant.ofValue(NullValue.NULL_VALUE);
      case BOOL -> CelConstant.ofValue((boolean) value);
      case INT -> CelConstant.ofValue((long) value);
      case UINT -> CelConstant.ofValue(UnsignedLong.fromLongBits((long) value));
      case DOUBLE -> CelConstant.ofValue((double) value);
      case STRING -> CelConstant.ofValue((String) value);
      case BYTES ->
          CelConstant.ofValue(
              CelByteString.of(((String) value).getBytes(StandardCharsets.ISO_8859_1)));
    };
  }
}
