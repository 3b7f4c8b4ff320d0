package dev.parley.cli.internal.input;

/** A file's decoded text, which turns an offset into the line and column that an editor shows. */
record SourceText(String name, String text) {
  /** {@code FILE:LINE:COLUMN: path: problem}, without the path where it is empty. */
  BadInputException faultAt(int offset, String path, String problem) {
    int line = 1;
    int lineStart = 0;
    for (int i = 0; i < offset; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
        lineStart = i + 1;
      }
    }
    int column = text.codePointCount(lineStart, offset) + 1;
    String field = path.isEmpty() ? "" : path + ": ";
    return new BadInputException(name + ":" + line + ":" + column + ": " + field + problem);
  }

  /** Shortens a piece of the file, so that a message that shows it stays one readable line. */
  static String excerpt(String piece) {
    return piece.codePointCount(0, piece.length()) <= 40
        ? piece
        : piece.substring(0, piece.offsetByCodePoints(0, 37)) + "...";
  }
}
