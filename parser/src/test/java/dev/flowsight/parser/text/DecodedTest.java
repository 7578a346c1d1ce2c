package dev.flowsight.parser.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class DecodedTest {
  @Test
  void unicodeComesBackByteForByte() {
    String text = "a: é😀\uFFFD\r\n";
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      for (String mark : List.of("", "\uFEFF")) {
        byte[] bytes = (mark + text).getBytes(Charset.forName(charset));
        Decoded decoded = Decoded.of(bytes);
        assertEquals(text, decoded.text());
        assertEquals(Optional.empty(), decoded.error());
        assertArrayEquals(bytes, decoded.encode(text));
      }
    }
  }

  @Test
  void windowsTextIsNamedAtItsFirstOddCharacter() {
    String text = "a: 1\nb: “café”";
    Decoded decoded = Decoded.of(text.getBytes(Charset.forName("windows-1252")));
    assertEquals(text, decoded.text());
    assertEquals("“", decoded.error().orElseThrow().span().of(text));
    assertTrue(decoded.error().orElseThrow().message().contains("Windows-1252"));
  }

  @Test
  void otherBytesAreNamed() {
    for (String charset : List.of("UTF-32LE", "UTF-32BE")) {
      Decoded decoded = Decoded.of("\uFEFFa: 1".getBytes(Charset.forName(charset)));
      assertEquals("a: 1", decoded.text());
      assertTrue(decoded.error().orElseThrow().message().contains("UTF-32"));
    }
    Decoded binary = Decoded.of("PK\3\4\0\0\0".getBytes(UTF_8));
    assertTrue(binary.error().orElseThrow().message().contains("binary"));
    assertEquals("", Decoded.of(new byte[0]).text());
  }
}
