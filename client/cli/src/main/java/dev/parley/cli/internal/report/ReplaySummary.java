package dev.parley.cli.internal.report;

import dev.parley.cli.internal.replay.Comparison;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The result of a replay. Programs rely on the JSON keys: add to them, and rename none. */
public final class ReplaySummary {
  private static final int MOST_SHOWN = 10;

  private ReplaySummary() {}

  public static void print(PrintWriter out, String title, Comparison comparison) {
    out.printf("%s: %s%n", Text.printable(title), verdict(comparison));
    differences(comparison).forEach(line -> out.printf("  %s%n", Text.printable(line)));
  }

  public static String verdict(Comparison comparison) {
    return "%s compared, %s; largest difference in a control %s"
        .formatted(
            Text.count(comparison.compared(), "answer"),
            comparison.differing() == 0 ? "none different" : comparison.differing() + " different",
            Text.significant(comparison.largestDifference(), 2));
  }

  /** A line for each of the first few, and one that counts the rest. */
  public static List<String> differences(Comparison comparison) {
    List<String> lines = new ArrayList<>();
    comparison.differences().stream()
        .limit(MOST_SHOWN)
        .map(one -> "update %s at %s s: %s".formatted(one.sequence(), one.time(), one.what()))
        .forEach(lines::add);
    if (comparison.differing() > MOST_SHOWN) {
      lines.add("and " + (comparison.differing() - MOST_SHOWN) + " more");
    }
    return lines;
  }

  public static JsonObject json(Comparison comparison, boolean cutOff) {
    return new JsonObject()
        .put("compared", comparison.compared())
        .put("different", comparison.differing())
        .put("largest_difference", comparison.largestDifference())
        .put("cut_off", cutOff)
        .put("differences", comparison.differences().stream().map(ReplaySummary::json).toList());
  }

  private static JsonObject json(Comparison.Difference difference) {
    return new JsonObject()
        .put("sequence", Long.toUnsignedString(difference.sequence()))
        .put("time", difference.time())
        .put("what", difference.what());
  }
}
