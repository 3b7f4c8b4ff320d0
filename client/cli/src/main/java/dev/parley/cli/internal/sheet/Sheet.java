package dev.parley.cli.internal.sheet;

import dev.parley.cli.internal.output.OutcomeSummary;
import dev.parley.cli.internal.page.Page;
import dev.parley.cli.internal.page.PageJson;
import dev.parley.cli.internal.text.Table;
import dev.parley.cli.internal.text.Text;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers a result, and gives it in each of the three forms. */
public final class Sheet {
  private final String title;
  private final List<List<String>> facts = new ArrayList<>();
  private final List<List<List<String>>> tables = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<Plot> plots = new ArrayList<>();
  private final Map<String, Object> keys = new LinkedHashMap<>();

  public Sheet(String title) {
    this.title = title;
  }

  public void fact(String label, String text) {
    facts.add(List.of(label, text));
  }

  /** Begins a table, which {@link #row} fills. */
  public void table(String... headings) {
    tables.add(new ArrayList<>());
    row(headings);
  }

  public void row(String... cells) {
    tables.get(tables.size() - 1).add(List.of(cells));
  }

  public void note(String text) {
    notes.add(text);
  }

  public void warn(String text) {
    warnings.add(text);
  }

  public void plot(Plot plot) {
    plots.add(plot);
  }

  /** For the JSON, on whose keys programs rely: add to them, and rename none. */
  public void put(String key, Object value) {
    keys.put(key, value);
  }

  /** A JSON object of keys and values in turn, which keeps their order. */
  public static Map<String, Object> object(Object... pairs) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      object.put((String) pairs[i], pairs[i + 1]);
    }
    return object;
  }

  /** The warnings go to {@code err}. */
  public void print(PrintWriter out, PrintWriter err, boolean json) {
    if (json) {
      out.println(PageJson.write(keys));
    } else {
      printText(out);
    }
    warnings.forEach(warning -> err.println("parley: " + Text.printable(warning)));
  }

  private void printText(PrintWriter out) {
    out.println(Text.printable(title));
    if (!facts.isEmpty()) {
      out.println();
      facts.forEach(fact -> OutcomeSummary.printer(out).accept(fact.get(0), fact.get(1)));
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
    return new Page(title)
        .style(Sheet.class, "sheet.css")
        .scripts(Sheet.class, "sheet.js")
        .html(
            Map.of(
                "title",
                title,
                "facts",
                facts,
                "tables",
                tables,
                "notes",
                notes,
                "warnings",
                warnings,
                "plots",
                plots.stream().map(Plot::data).toList()));
  }
}
