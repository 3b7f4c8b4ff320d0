package dev.parley.cli.internal.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Indented columns: a name on the left, then figures aligned on the right. Cells are escaped. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;

  public Table(List<String> headings) {
    widths = new int[headings.size()];
    add(headings);
  }

  public void add(List<String> cells) {
    List<String> row = cells.stream().map(Text::printable).toList();
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], width(row.get(i)));
    }
    rows.add(row);
  }

  public void print(PrintWriter out) {
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - width(row.get(i)));
        line.append("  ").append(i == 0 ? row.get(i) + padding : padding + row.get(i));
      }
      out.println(line.toString().stripTrailing());
    }
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
