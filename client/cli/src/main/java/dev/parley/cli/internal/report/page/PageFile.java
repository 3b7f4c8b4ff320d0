package dev.parley.cli.internal.report.page;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.parley.cli.internal.input.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;

/** Where a page will go. It is tried before the work begins, and replaces only another page. */
public final class PageFile {
  private final Path path;

  private PageFile(Path path) {
    this.path = path;
  }

  /**
   * Leaves the file as it was.
   *
   * @param spared the other files of the command, which need not exist yet
   */
  public static PageFile check(Path path, List<Path> spared) throws BadInputException {
    PageFile file = new PageFile(path);
    try {
      if (Files.exists(path)) {
        file.requireApartFrom(spared);
        file.requireReplaceable();
        Files.newOutputStream(path, StandardOpenOption.APPEND).close();
      } else {
        // Only files that exist can be told to be the same one.
        Files.createFile(path);
        try {
          file.requireApartFrom(spared);
        } finally {
          Files.delete(path);
        }
      }
    } catch (IOException e) {
      throw file.unwritable(e);
    }
    return file;
  }

  public void write(String html) throws BadInputException {
    try {
      if (Files.exists(path)) {
        requireReplaceable();
      }
      Files.writeString(path, html);
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private void requireApartFrom(List<Path> spared) throws IOException, BadInputException {
    for (Path other : spared) {
      if (Files.exists(other) && Files.isSameFile(path, other)) {
        throw new BadInputException(
            path + ": the report would overwrite " + other + "; choose another name");
      }
    }
  }

  /** A forgotten name, as in {@code --report *.json}, must not cost the user a game. */
  private void requireReplaceable() throws IOException, BadInputException {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(path + ": expected a file for the report, such as report.html");
    }
    try (InputStream in = Files.newInputStream(path)) {
      String start = new String(in.readNBytes(Page.DOCTYPE.length()), US_ASCII);
      if (!start.isEmpty() && !start.equalsIgnoreCase(Page.DOCTYPE)) {
        throw new BadInputException(
            path + ": it exists and is no HTML page; remove it, or choose another name");
      }
    }
  }

  private BadInputException unwritable(IOException failure) {
    String subject = path + ": cannot write the report";
    return failure instanceof NoSuchFileException
        ? new BadInputException(subject + ": no such folder")
        : BadInputException.of(subject, failure);
  }
}
