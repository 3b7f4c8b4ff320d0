package dev.parley.cli.internal.report;

import dev.parley.cli.internal.text.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** One figure of a sheet. Its data is described in {@code sheet.js}. */
public final class Plot {
  final JsonObject data = new JsonObject();
  private final List<Object> series = new ArrayList<>();

  private Plot(String kind, String title) {
    data.put("kind", kind).put("title", title).put("series", series);
  }

  public static Plot xy(String title, String xLabel) {
    return new Plot("xy", title).axis("x", xLabel, false);
  }

  public static Plot histogram(String title, double[] values) {
    Plot plot = new Plot("histogram", title);
    plot.data.put("values", values);
    return plot;
  }

  public static Plot bars(String title, Map<String, ? extends Number> values) {
    Plot plot = new Plot("bars", title);
    plot.data.put(
        "bars",
        values.entrySet().stream().map(bar -> List.of(bar.getKey(), bar.getValue())).toList());
    return plot;
  }

  /** For each index below the count, its x and y. */
  public static List<double[]> points(int count, IntToDoubleFunction x, IntToDoubleFunction y) {
    return IntStream.range(0, count)
        .mapToObj(i -> new double[] {x.applyAsDouble(i), y.applyAsDouble(i)})
        .toList();
  }

  /** {@code name} is x or y. */
  public Plot axis(String name, String label, boolean logarithmic) {
    data.put(name, Map.of("label", label, "log", logarithmic));
    return this;
  }

  public Plot logY() {
    return axis("y", "", true);
  }

  /** Makes the y axis reach down to zero. */
  public Plot fromZero() {
    data.put("y", Map.of("include", List.of(0)));
    return this;
  }

  /** Marks a value of y with a dashed line. */
  public Plot limit(double y) {
    data.put("limit", y);
    return this;
  }

  /** Each point is {x, y}. Series of one name share a colour. */
  public Plot line(String name, List<double[]> points) {
    series.add(Map.of("name", name, "style", "line", "points", points));
    return this;
  }

  public Plot dots(String name, List<double[]> points) {
    series.add(Map.of("name", name, "style", "dots", "points", points));
    return this;
  }
}
