package dev.parley.server.internal.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Bearer tokens and whose they are. Only digests are compared, so a lookup's time tells nothing.
 */
public final class Tokens {
  private static final Pattern ENTRY = Pattern.compile("([^:]+?)\\s*:\\s*([\\x21-\\x7e]{16,1024})");

  private final Map<String, String> identityByDigest = new HashMap<>();

  private Tokens() {}

  public static Tokens of(String identity, String token) {
    Tokens tokens = new Tokens();
    tokens.identityByDigest.put(digest(token), identity);
    return tokens;
  }

  /**
   * Reads lines of IDENTITY:TOKEN. Blank lines, and those that begin with #, are passed over.
   *
   * @throws IllegalArgumentException that names the line, and never quotes it
   */
  public static Tokens read(Path file) {
    Tokens tokens = new Tokens();
    List<String> lines = SettingFiles.read("token-file", file).lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
        continue;
      }
      String place = "token-file: " + file + ":" + (i + 1) + ": expected ";
      Matcher entry = ENTRY.matcher(lines.get(i));
      if (!entry.matches()) {
        throw new IllegalArgumentException(
            place + "IDENTITY:TOKEN, with a token of 16 to 1024 ASCII characters and no spaces");
      }
      if (tokens.identityByDigest.put(digest(entry.group(2)), entry.group(1)) != null) {
        throw new IllegalArgumentException(place + "a token that no earlier line has");
      }
    }
    if (tokens.identityByDigest.isEmpty()) {
      throw new IllegalArgumentException("token-file: " + file + ": expected a token, got none");
    }
    return tokens;
  }

  @Nullable String identityOf(String token) {
    return identityByDigest.get(digest(token));
  }

  private static String digest(String token) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
