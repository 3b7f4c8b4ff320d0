package dev.parley.server.internal.ops;

import dev.parley.proto.internal.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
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
    return new String(bytes, TextEncoding.detect(bytes)).replace("\uFEFF", "");
  }
}
