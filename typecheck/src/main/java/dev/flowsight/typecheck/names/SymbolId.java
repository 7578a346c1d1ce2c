package dev.flowsight.typecheck.names;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a symbol without a position, so that it survives edits.
 *
 * @param scope empty at the top of the file, else the {@link #inner} of the enclosing symbol
 */
public record SymbolId(Path file, Kind kind, String scope, String name) implements Origin {

  /** What a name can stand for. */
  public enum Kind {
    STEP,
    INPUT,
    OUTPUT,
    AGENT,
    OBJECT,
    FIELD,
    VARIABLE,
    INCLUDE,
    SECRET,
    PLUGIN;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The scope of what is nested in this symbol: a loop's steps, an object's fields. */
  public String inner() {
    return scope.isEmpty() ? name : scope + "/" + name;
  }

  public SymbolId named(String other) {
    return new SymbolId(file, kind, scope, other);
  }

  // Written out because the generated methods cost a cold start tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SymbolId id
        && kind == id.kind
        && name.equals(id.name)
        && scope.equals(id.scope)
        && file.equals(id.file);
  }

  @Override
  public int hashCode() {
    return (name.hashCode() * 31 + scope.hashCode()) * 31 + kind.ordinal();
  }
}
