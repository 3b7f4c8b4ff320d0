package dev.parley.cli.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Words and numbers for people, the same in every locale. */
public final class Text {
  private Text() {}

  /** Escapes whatever could move the cursor, recolour the terminal or reverse the line. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(c -> safe.append(isUnsafe(c) ? "\\u%04x".formatted(c) : Character.toString(c)));
    return safe.toString();
  }

  private static boolean isUnsafe(int c) {
    return switch (Character.getType(c)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      // Of the format characters only the direction controls: names in some scripts need joiners.
      default -> (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    };
  }

  /** Rounds to significant digits, so that nothing but zero reads as zero. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    double size = Math.abs(value);
    return size == 0 || (size >= 1e-4 && size < 1e9)
        ? rounded.toPlainString()
        : String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
  }

  /** Three decimals, which keep map coordinates useful and a column's points in line. */
  public static String fixed(double value) {
    if (Math.abs(value) >= 1e9) {
      return significant(value, 4);
    }
    String text = String.format(Locale.ROOT, "%.3f", value);
    return text.equals("-0.000") ? "0.000" : text;
  }

  /** A time in a run. */
  public static String seconds(double time) {
    return significant(time, 4) + " s";
  }

  public static String duration(double seconds) {
    return seconds < 1 ? significant(seconds * 1e3, 3) + " ms" : significant(seconds, 3) + " s";
  }

  /** {@code 1 player}, {@code 2 players}. */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Rounds down, so that only all reads as 100%. */
  public static String percent(double share) {
    return significant(Math.floor(1e4 * share + 1e-9) / 100, 5) + "%";
  }
}
