package dev.flowsight.typecheck.names;

/**
 * The names that a place allows. Rename and "did you mean" keep to it.
 *
 * @param rule completes "a name here must ...", such as "start with a lower-case letter"
 */
public record Naming(String regex, String rule) {
  /** For a name that cannot be changed at all. */
  public static Naming fixed(String rule) {
    return new Naming("[^\\s\\S]", rule);
  }

  public boolean allows(String name) {
    return com.google.re2j.Pattern.matches(regex, name);
  }
}
