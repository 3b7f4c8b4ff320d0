package dev.parley.cli.internal.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.util.Locale;

/**
 * Restates the JSON parser's complaints, which are written for programmers, for a file's author.
 */
final class SyntaxErrors {
  private SyntaxErrors() {}

  static BadInputException explain(
      SourceText source, String path, JsonParser parser, JsonProcessingException error) {
    String text = source.text();
    if (error instanceof StreamConstraintsException || error.getLocation() == null) {
      int start = (int) Math.max(0, parser.currentTokenLocation().getCharOffset());
      return source.faultAt(start, path, "expected a name or a value, got one absurdly long");
    }
    String complaint = error.getOriginalMessage();
    if (complaint.contains("end-of-input")) {
      return source.faultAt(
          text.stripTrailing().length(), path, "expected more, but the file ends here");
    }
    int at = (int) Math.max(0, Math.min(error.getLocation().getCharOffset(), text.length() - 1));
    if (complaint.contains("Illegal unquoted character")) {
      return source.faultAt(at, path, "expected a closing quote, got " + character(text, at));
    }
    if (complaint.contains("character escape")) {
      return source.faultAt(
          text.lastIndexOf('\\', at), path, "expected a JSON escape; write a backslash as \\\\");
    }
    if (complaint.contains("Illegal character")) {
      // The parser reports a stray control character from just past it.
      at = at > 0 && !isStrayControl(text.charAt(at)) ? at - 1 : at;
      return source.faultAt(at, path, "expected JSON, got " + character(text, at));
    }
    boolean inWord = complaint.contains(" token '") || complaint.contains("numeric value");
    if (inWord || isWordPart(text.charAt(at))) {
      while (at > 0 && isWordPart(text.charAt(at - 1))) {
        at--;
      }
    }
    return unexpected(source, path, at, expectation(complaint, parser));
  }

  private static BadInputException unexpected(
      SourceText source, String path, int at, String expected) {
    String text = source.text();
    char found = text.charAt(at);
    int previous = text.substring(0, at).stripTrailing().length() - 1;
    if ((found == '}' || found == ']') && text.startsWith(",", previous)) {
      return source.faultAt(
          previous, path, "expected no comma before '" + found + "'; remove the trailing comma");
    }
    if (found == '#' || text.startsWith("//", at) || text.startsWith("/*", at)) {
      return source.faultAt(at, path, "expected JSON, which has no comments; remove this one");
    }
    if ("'‘’“”„".indexOf(found) >= 0) {
      return source.faultAt(
          at, path, "expected a straight double quote (\"), got " + character(text, at));
    }
    int end = at;
    while (end < text.length() && isWordPart(text.charAt(end))) {
      end++;
    }
    String word = text.substring(at, end);
    if (word.matches("(?i)[-+]?inf(inity)?")) {
      String quoted = word.startsWith("-") ? "\"-Infinity\"" : "\"Infinity\"";
      return source.faultAt(at, path, "expected " + quoted + ", with the quotes, got " + word);
    }
    String got = word.isEmpty() ? character(text, at) : SourceText.excerpt(word);
    return source.faultAt(at, path, "expected " + expected + ", got " + got);
  }

  private static String expectation(String complaint, JsonParser parser) {
    if (complaint.contains("comma to separate") || complaint.contains("close marker")) {
      if (!parser.getParsingContext().inRoot()) {
        return parser.getParsingContext().inArray() ? "',' or ']'" : "',' or '}'";
      }
    } else if (complaint.contains("colon to separate")) {
      return "':'";
    } else if (complaint.contains("double-quote to start")) {
      return "a field name in double quotes";
    } else if (complaint.contains("numeric value")) {
      return "a number such as 0.5, -2 or 1e-3";
    }
    return parser.getParsingContext().inRoot() ? "a JSON object" : "a JSON value";
  }

  private static boolean isWordPart(char c) {
    return Character.isLetterOrDigit(c) || "+-._".indexOf(c) >= 0;
  }

  private static boolean isStrayControl(char c) {
    return c < ' ' && "\t\r\n".indexOf(c) < 0;
  }

  /** Names what may be invisible, or look like another character. */
  private static String character(String text, int at) {
    int c = text.codePointAt(at);
    if (c == '\n' || c == '\r') {
      return "the end of the line";
    }
    if (c > ' ' && c < 0x7F) {
      return c == '\'' ? "a single quote" : "'" + (char) c + "'";
    }
    String name = Character.getName(c);
    return "U+%04X".formatted(c) + (name == null ? "" : " (" + name.toLowerCase(Locale.ROOT) + ")");
  }
}
