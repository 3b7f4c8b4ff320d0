package dev.parley.cli.internal.road.commonroad;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.parley.cli.internal.input.BadInputException;
import dev.parley.cli.internal.input.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes an XML file: any Unicode encoding, or the code page that it declares. */
final class XmlText {
  private static final int MAX_BYTES = 64 << 20;
  private static final int DECLARATION_BYTES = 200;
  private static final Pattern CODE_PAGE =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf))(\\w[\\w.:-]*)[\"']");

  private XmlText() {}

  static String read(Path path) throws BadInputException {
    // Unicode comes first, since editors change the encoding and leave the declaration.
    try {
      return TextFiles.text(path);
    } catch (BadInputException notUnicode) {
      return inDeclaredCodePage(path).orElseThrow(() -> notUnicode);
    }
  }

  private static Optional<String> inDeclaredCodePage(Path path) throws BadInputException {
    if (!Files.isRegularFile(path)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(path)) {
      Matcher declared =
          CODE_PAGE.matcher(new String(in.readNBytes(DECLARATION_BYTES), ISO_8859_1));
      if (!declared.lookingAt()
          || !Charset.isSupported(declared.group(1))
          || Files.size(path) > MAX_BYTES) {
        return Optional.empty();
      }
      return Optional.of(new String(Files.readAllBytes(path), Charset.forName(declared.group(1))));
    } catch (IOException e) {
      throw BadInputException.of(path.toString(), e);
    }
  }
}
