package dev.parley.proto.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** Tells which Unicode encoding a text file has. */
public final class TextEncoding {
  public static final char BYTE_ORDER_MARK = 0xFEFF;

  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  private TextEncoding() {}

  /** Without a mark, the zero bytes of the first character, which is Latin-1, show the encoding. */
  public static Charset detect(byte[] bytes) {
    if (bytes.length >= 4) {
      int first = ByteBuffer.wrap(bytes).getInt();
      if (canBegin(first)) {
        return UTF_32BE;
      }
      if (canBegin(Integer.reverseBytes(first))) {
        return UTF_32LE;
      }
    }
    if (bytes.length >= 2) {
      char first = ByteBuffer.wrap(bytes).getChar();
      if (canBegin(first)) {
        return UTF_16BE;
      }
      if (canBegin(Character.reverseBytes(first))) {
        return UTF_16LE;
      }
    }
    return UTF_8;
  }

  private static boolean canBegin(int character) {
    return character == BYTE_ORDER_MARK || (character > 0 && character <= 0xFF);
  }
}
