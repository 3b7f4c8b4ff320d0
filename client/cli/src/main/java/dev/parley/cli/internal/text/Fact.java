package dev.parley.cli.internal.text;

import java.io.PrintWriter;

/** A line of a summary. One with an empty label goes on from the one before. */
public record Fact(String label, String text) {
  public void print(PrintWriter out) {
    out.printf("  %-18s %s%n", label, Text.printable(text));
  }
}
