package dev.parley.cli.internal.report;

import dev.parley.cli.internal.report.page.Page;
import dev.parley.cli.internal.text.Fact;
import dev.parley.cli.internal.text.Json;
import dev.parley.cli.internal.text.JsonObject;
import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gathers a result, and gives it in each of the three forms. */
public final class Sheet {
  private final String title;
  private final List<Fact> facts = new ArrayList<>();
  private final List<List<List<String>>> tables = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> failures = new ArrayList<>();
  private final List<Plot> plots = new ArrayList<>();
  private final JsonObject keys = new JsonObject();

  public Sheet(String title) {
    this.title = title;
  }

  public void fact(String label, String text) {
    facts.add(new Fact(label, text));
  }

  /** Begins a table, which {@link #row} fills. */
  public void table(String... headings) {
    tables.add(new ArrayList<>());
    row((Object[]) headings);
  }

  public void row(Object... cells) {
    tables.get(tables.size() - 1).add(Stream.of(cells).map(String::valueOf).toList());
  }

  public void note(String text) {
    notes.add(text);
  }

  public void warn(String text) {
    warnings.add(text);
  }

  /** Records, in words, a check that failed. */
  public void fail(String text) {
    failures.add(text);
  }

  public List<String> failures() {
    return failures;
  }

  /** Adds a plot, which may still be drawn on. */
  public Plot plot(Plot plot) {
    plots.add(plot);
    return plot;
  }

  /** For the JSON, on whose keys programs rely: add to them, and rename none. */
  public void put(String key, Object value) {
    keys.put(key, value);
  }

  public void putAll(JsonObject more) {
    keys.putAll(more);
  }

  /** The warnings go to {@code err}. */
  public void print(PrintWriter out, PrintWriter err, boolean json) {
    if (json) {
      out.println(Json.writeEmbeddable(keys));
    } else {
      printText(out);
    }
    warnings.forEach(warning -> err.println("parley: " + Text.printable(warning)));
  }

  private void printText(PrintWriter out) {
    out.println(Text.printable(title));
    if (!facts.isEmpty()) {
      out.println();
      facts.forEach(fact -> fact.print(out));
    }
    for (List<List<String>> rows : tables) {
      Table table = new Table(rows.get(0));
      rows.stream().skip(1).forEach(table::add);
      out.println();
      table.print(out);
    }
    notes.forEach(note -> out.printf("%n%s%n", Text.printable(note)));
  }

  public String html() {
    JsonObject data =
        new JsonObject()
            .put("title", title)
            .put("facts", facts.stream().map(fact -> List.of(fact.label(), fact.text())).toList())
            .put("tables", tables)
            .put("notes", notes)
            .put("warnings", warnings)
            .put("plots", plots.stream().map(plot -> plot.data).toList());
    return new Page(title)
        .style(Sheet.class, "sheet.css")
        .scripts(Sheet.class, "sheet.js")
        .html(data);
  }
}
