package dev.parley.cli.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a text file in any Unicode encoding. */
public final class TextFiles {
  static final int MAX_BYTES = 64 << 20;

  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private TextFiles() {}

  public static String text(Path path) throws BadInputException {
    return read(path).text();
  }

  static SourceText read(Path path) throws BadInputException {
    if (Files.isDirectory(path)) {
      throw new BadInputException(path + ": expected a file, got a directory");
    }
    // A pipe has no size to ask for, so the limit is on what is read.
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(
            path + ": expected at most " + (MAX_BYTES >> 20) + " MiB, got a larger file");
      }
      return decode(path.toString(), bytes);
    } catch (IOException e) {
      throw BadInputException.of(path.toString(), e);
    }
  }

  static SourceText decode(String name, byte[] bytes) throws BadInputException {
    Charset charset = detect(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(in, out, true);
    out.flip();
    // A tool that takes a mark for text and adds its own leaves two.
    while (out.hasRemaining() && out.charAt(0) == BYTE_ORDER_MARK) {
      out.get();
    }
    SourceText source = new SourceText(name, out.toString());
    if (result.isError()) {
      throw source.faultAt(
          source.text().length(),
          "",
          "expected %s text, got the byte 0x%02X; save the file as UTF-8"
              .formatted(charset, in.get()));
    }
    return source;
  }

  /** Without a mark, the zero bytes of the first character, which is ASCII, show the encoding. */
  private static Charset detect(byte[] bytes) {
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
    return character == BYTE_ORDER_MARK || (character > 0 && character < 0x80);
  }
}
