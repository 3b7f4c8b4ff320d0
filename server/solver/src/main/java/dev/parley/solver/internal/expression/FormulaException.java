package dev.parley.solver.internal.expression;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What is wrong with a formula. The message begins with the column, counted from 1. */
public final class FormulaException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED = 40;

  FormulaException(String text, int offset, String problem) {
    super("column " + (text.codePointCount(0, offset) + 1) + ": " + problem);
  }

  /** A piece of a user's text, short and with nothing that a terminal would act on. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("`");
    text.codePoints()
        .limit(QUOTED)
        .forEach(
            c ->
                quoted.append(
                    c == '`' || (c >= ' ' && c < 0x7f) || Character.isLetterOrDigit(c)
                        ? Character.toString(c)
                        : "\\u%04x".formatted(c)));
    return quoted.append(text.codePointCount(0, text.length()) > QUOTED ? "...`" : "`").toString();
  }

  /** "did you mean …?" if one of the names is close, and else the first few of them. */
  public static String advice(String typed, Collection<String> names) {
    Optional<String> nearest =
        names.stream()
            .filter(name -> Math.abs(name.length() - typed.length()) <= 2)
            .min(Comparator.comparingInt(name -> distance(typed, name)));
    if (nearest.isPresent()
        && distance(typed, nearest.get()) <= Math.min(2, (typed.length() + 1) / 2)) {
      return "did you mean " + quote(nearest.get()) + "?";
    }
    String some =
        names.stream().limit(8).map(FormulaException::quote).collect(Collectors.joining(", "));
    return names.isEmpty()
        ? "there is none"
        : "expected one of " + some + (names.size() > 8 ? ", ..." : "");
  }

  /** Levenshtein's, blind to case. */
  private static int distance(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 1; j < row.length; j++) {
        int replaced = diagonal + (a.regionMatches(true, i, b, j - 1, 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
