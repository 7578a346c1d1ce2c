package dev.flowsight.typecheck.files;

import dev.flowsight.parser.text.Decoded;
import dev.flowsight.parser.text.SyntaxError;
import dev.flowsight.parser.yaml.Document;
import dev.flowsight.parser.yaml.MarkdownFrontMatter;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The outcome of reading a file. */
public sealed interface Content {
  /**
   * The decoded text.
   *
   * @param fault what is wrong with its encoding, if anything
   * @param encoding how the file stores it
   */
  record Text(String text, @Nullable SyntaxError fault, Encoding encoding) implements Content {
    public Text(String text, @Nullable SyntaxError fault) {
      this(text, fault, Encoding.UTF_8);
    }

    public static Text of(Decoded decoded) {
      SyntaxError fault = decoded.error().orElse(null);
      Encoding encoding =
          fault != null
              ? Encoding.UTF_8
              : decoded.charset().equals(StandardCharsets.UTF_8)
                  ? (decoded.bom() ? Encoding.MARKED_UTF_8 : Encoding.UTF_8)
                  : (decoded.bom() ? Encoding.UTF_16 : Encoding.UNMARKED_UTF_16);
      return new Text(decoded.text(), fault, encoding);
    }

    /**
     * A Markdown text with all but its front matter blanked. A fault of the bytes elsewhere is none
     * of YAML's.
     */
    public Text frontMatter() {
      boolean inside =
          fault != null
              && MarkdownFrontMatter.in(text)
                  .filter(matter -> matter.contains(fault.span()))
                  .isPresent();
      return new Text(MarkdownFrontMatter.alone(text), inside ? fault : null, encoding);
    }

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

  /** The encodings that flowsight reads. Not every engine reads them all. */
  enum Encoding {
    UTF_8,
    MARKED_UTF_8,
    UTF_16,
    UNMARKED_UTF_16
  }

  Content MISSING = new Unreadable("no such file", true);

  static Content of(String text) {
    return new Text(text, null);
  }

  static Content of(byte[] bytes) {
    return Text.of(Decoded.of(bytes));
  }
}
