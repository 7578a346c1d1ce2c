package dev.flowsight.typecheck.arcaflow.keys;

import dev.flowsight.typecheck.names.Naming;

/** Which names may be declared, and which of them an expression can hold. */
public final class ArcaflowNaming {
  public static final Naming IDS =
      new Naming(
          "[$@a-zA-Z0-9_-]{1,255}", "hold only letters, digits, \"_\", \"-\", \"$\" and \"@\"");

  /** RE2 has no look-ahead, so "any word but true and false" is spelt out letter by letter. */
  public static final Naming IDENTIFIERS =
      new Naming(
          "[^\\W\\dtf]\\w*|t([^\\Wr]\\w*)?|tr([^\\Wu]\\w*)?|tru([^\\We]\\w*)?|true\\w+"
              + "|f([^\\Wa]\\w*)?|fa([^\\Wl]\\w*)?|fal([^\\Ws]\\w*)?|fals([^\\We]\\w*)?|false\\w+",
          "hold only letters, digits and \"_\", not start with a digit, and not be true or false");

  private ArcaflowNaming() {}
}
