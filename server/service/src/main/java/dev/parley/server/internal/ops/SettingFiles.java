package dev.parley.server.internal.ops;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads the small text files that settings name. */
final class SettingFiles {
  private static final int MOST_BYTES = 16 << 20;

  private SettingFiles() {}

  /**
   * The text, without a byte-order mark, however an editor has saved it.
   *
   * @throws IllegalArgumentException whose message begins with the setting
   */
  static String read(String setting, Path file) {
    byte[] bytes;
    try (InputStream input = Files.newInputStream(file)) {
      bytes = input.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "no such file"
              : e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
      throw new IllegalArgumentException(setting + ": cannot read " + file + ": " + reason, e);
    }
    if (bytes.length > MOST_BYTES) {
      throw new IllegalArgumentException(setting + ": expected at most 16 MiB in " + file);
    }
    return new String(bytes, charsetOf(bytes)).replace("\uFEFF", "");
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0) {
      return StandardCharsets.UTF_16LE;
    }
    return (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0
        ? StandardCharsets.UTF_16BE
        : UTF_8;
  }
}
