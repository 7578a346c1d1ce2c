package dev.flowsight.typecheck.files;

import dev.flowsight.parser.text.Decoded;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The outcome of reading a file. */
public sealed interface Content {
  /**
   * The decoded text.
   *
   * @param fault what is wrong with its encoding, if anything
   */
  record Text(String text, @Nullable SyntaxError fault) implements Content {
    /** The fault of the bytes, or else the first of {@code parsed}, which is this text as YAML. */
    public Optional<SyntaxError> firstFault(Document parsed) {
      return fault != null ? Optional.of(fault) : parsed.errors().stream().findFirst();
    }
  }

  /**
   * No text.
   *
   * @param reason completes "cannot read FILE: ...", such as "no such file"
   * @param opening the start of a text that is too large, which tells whether it is a workflow
   */
  record Unreadable(String reason, boolean missing, String opening) implements Content {
    public Unreadable(String reason, boolean missing) {
      this(reason, missing, "");
    }
  }

  Content MISSING = new Unreadable("no such file", true);

  static Content of(String text) {
    return new Text(text, null);
  }

  static Content of(byte[] bytes) {
    Decoded decoded = Decoded.of(bytes);
    return new Text(decoded.text(), decoded.error().orElse(null));
  }
}
