package dev.flowsight.parser.text;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Optional;

/**
 * A file's bytes as text, with what is needed to write it back in the same form.
 *
 * @param text without the byte-order mark; a best effort when there is an error
 * @param error why the file is neither UTF-8 nor UTF-16
 */
public record Decoded(String text, boolean bom, Charset charset, Optional<SyntaxError> error) {
  private static final String CURE = "; save it as UTF-8";

  public static Decoded of(byte[] bytes) {
    Charset charset = detect(bytes);
    String all = new String(bytes, charset);
    // The UTF-32 decoders drop the mark themselves.
    boolean wide = charset.name().startsWith("UTF-32");
    boolean bom = wide ? at(bytes, 0) == 0xFF || at(bytes, 3) == 0xFF : all.startsWith("\uFEFF");
    String text = all.startsWith("\uFEFF") ? all.substring(1) : all;
    if (isBinary(text)) {
      return failed(
          text, bom, charset, text.indexOf('\0'), "this file holds binary data, not text");
    }
    if (wide) {
      return failed(text, bom, charset, 0, "this file is encoded as UTF-32" + CURE);
    }
    if (text.indexOf('\uFFFD') < 0) {
      return new Decoded(text, bom, charset, Optional.empty());
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    if (!charset.newDecoder().decode(in, out, true).isError()) {
      return new Decoded(text, bom, charset, Optional.empty());
    }
    String fault =
        String.format(
            Locale.ROOT, "byte 0x%02X is not valid %s", at(bytes, in.position()), charset.name());
    if (bom || !charset.equals(StandardCharsets.UTF_8) || out.position() != in.position()) {
      int offset = out.position() - (bom ? 1 : 0);
      return failed(text, bom, charset, offset, fault + ": the file is damaged or mixes encodings");
    }
    Charset legacy = Charset.forName("windows-1252");
    if (new String(bytes, legacy).indexOf('\uFFFD') >= 0) {
      legacy = StandardCharsets.ISO_8859_1;
    }
    String message = fault + ": the file seems to be encoded as Windows-1252 or Latin-1" + CURE;
    return failed(new String(bytes, legacy), false, legacy, in.position(), message);
  }

  /** Other text in this file's encoding, with its byte-order mark if it had one. */
  public byte[] encode(String newText) {
    return (bom ? "\uFEFF" + newText : newText).getBytes(charset);
  }

  /** By the mark, or else by the zero bytes of the first character, as YAML prescribes. */
  private static Charset detect(byte[] bytes) {
    int first = at(bytes, 0);
    int second = at(bytes, 1);
    boolean little = (first == 0xFF && second == 0xFE) || (first > 0 && second == 0);
    if (first == 0 && second == 0 && (at(bytes, 2) == 0 || at(bytes, 2) == 0xFE)) {
      return Charset.forName("UTF-32BE");
    }
    if (little) {
      boolean wide = at(bytes, 2) == 0 && at(bytes, 3) == 0;
      return wide ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    boolean big = (first == 0xFE && second == 0xFF) || (first == 0 && second > 0);
    return big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
  }

  /** One stray zero in a text file is the parser's to report. */
  private static boolean isBinary(String text) {
    int zero = text.indexOf('\0');
    return zero >= 0 && text.indexOf('\0', zero + 1) >= 0;
  }

  private static int at(byte[] bytes, int index) {
    return index < bytes.length ? bytes[index] & 0xFF : -1;
  }

  private static Decoded failed(
      String text, boolean bom, Charset charset, int offset, String message) {
    int start = Math.min(offset, text.length());
    Span span = new Span(start, Math.min(start + 1, text.length()));
    return new Decoded(text, bom, charset, Optional.of(new SyntaxError(span, message)));
  }
}
