package dev.flowsight.runner.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * What stands for a secret in the run store: its name, and a digest by which a resume can tell
 * whether the name still has the same value.
 */
final class Seals {
  static final String START = "\0secret:";

  /** The name, and the digest unless the seal is from a release that stored none. */
  static final Pattern SEAL = Pattern.compile(START + "([^\0]*?)(?:\1(\\p{XDigit}+))?\0");

  /** Slow on purpose, since a password can be guessed from a quick digest. */
  private static final int ROUNDS = 10_000;

  private static final int BITS = 128;

  private final byte[] salt;
  private final Map<String, String> digests = new ConcurrentHashMap<>();

  Seals(String salt) {
    this.salt = (START + salt).getBytes(UTF_8);
  }

  String of(String name, String value) {
    return START + name + '\1' + digest(value) + '\0';
  }

  String digest(String value) {
    return digests.computeIfAbsent(value, this::derive);
  }

  private String derive(String value) {
    try {
      var spec = new PBEKeySpec(value.toCharArray(), salt, ROUNDS, BITS);
      var factory = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256");
      return HexFormat.of().formatHex(factory.generateSecret(spec).getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has PBKDF2", e);
    }
  }
}
