package dev.parley.cli.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.parley.cli.internal.replay.Comparison;
import dev.parley.cli.internal.text.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** The result of a replay. Programs rely on the JSON keys: add to them, and rename none. */
public final class ComparisonReport {
  private static final int MOST_SHOWN = 10;

  private ComparisonReport() {}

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

  public static void printJson(PrintWriter out, Comparison comparison, boolean cutOff)
      throws IOException {
    try (JsonGenerator json = OutcomeJson.JSON.createGenerator(out)) {
      json.writeStartObject();
      json.writeNumberField("compared", comparison.compared());
      json.writeNumberField("different", comparison.differing());
      json.writeNumberField("largest_difference", comparison.largestDifference());
      json.writeBooleanField("cut_off", cutOff);
      json.writeArrayFieldStart("differences");
      for (Comparison.Difference one : comparison.differences()) {
        json.writeStartObject();
        json.writeStringField("sequence", Long.toUnsignedString(one.sequence()));
        json.writeNumberField("time", one.time());
        json.writeStringField("what", one.what());
        json.writeEndObject();
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    out.println();
  }
}
