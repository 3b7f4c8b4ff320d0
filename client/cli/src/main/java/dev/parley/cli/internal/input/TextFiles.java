package dev.parley.cli.internal.input;

import dev.parley.proto.internal.TextEncoding;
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

  private TextFiles() {}

  public static String text(Path path) throws BadInputException {
    return read(path).text();
  }

  static SourceText read(Path path) throws BadInputException {
    return decode(path.toString(), bytes(path));
  }

  /** The whole file as it is, under the same limit. */
  public static byte[] bytes(Path path) throws BadInputException {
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
      return bytes;
    } catch (IOException e) {
      throw BadInputException.of(path.toString(), e);
    }
  }

  static SourceText decode(String name, byte[] bytes) throws BadInputException {
    Charset charset = TextEncoding.detect(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    CoderResult result = charset.newDecoder().decode(in, out, true);
    out.flip();
    // A tool that takes a mark for text and adds its own leaves two.
    while (out.hasRemaining() && out.charAt(0) == TextEncoding.BYTE_ORDER_MARK) {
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
}
