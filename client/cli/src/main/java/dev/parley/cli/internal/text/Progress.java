package dev.parley.cli.internal.text;

import java.io.PrintWriter;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;

/** One line on a terminal that shows how far long work has come. Not thread-safe. */
public final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int BAR_WIDTH = 20;

  private final PrintWriter terminal;
  private final BooleanSupplier isTerminal;
  private final LongSupplier nanoTime;
  private final String unit;
  private final long total;
  private final long startedAt;
  private long drawAt;
  private long done;
  private int shownWidth;

  /**
   * @param isTerminal not asked until the work has proved long
   * @param unit what is counted, in the plural
   * @param total 0 if it is not known
   */
  public Progress(
      PrintWriter terminal,
      BooleanSupplier isTerminal,
      LongSupplier nanoTime,
      String unit,
      long total) {
    this.terminal = terminal;
    this.isTerminal = isTerminal;
    this.nanoTime = nanoTime;
    this.unit = unit;
    this.total = total;
    startedAt = nanoTime.getAsLong();
    drawAt = startedAt + QUIET_NANOS;
  }

  /** Counts one more. */
  public void advance() {
    advanceTo(done + 1, "");
  }

  /** The note follows the count. */
  public void advanceTo(long count, String note) {
    done = count;
    long now = nanoTime.getAsLong();
    if (now - drawAt < 0) {
      return;
    }
    drawAt = now + REDRAW_NANOS;
    if (isTerminal.getAsBoolean()) {
      String line = line((now - startedAt) / 1e9) + (note.isEmpty() ? "" : "; " + note);
      terminal.print("\r" + line + " ".repeat(Math.max(0, shownWidth - line.length())));
      terminal.flush();
      shownWidth = line.length();
    }
  }

  private String line(double seconds) {
    if (total == 0 || done == 0) {
      return "%s %s, %s s".formatted(done, unit, Math.round(seconds));
    }
    double share = Math.min(1, (double) done / total);
    int filled = (int) (share * BAR_WIDTH);
    return "[%s%s] %s of %s %s, %s s left"
        .formatted(
            "#".repeat(filled),
            "-".repeat(BAR_WIDTH - filled),
            done,
            total,
            unit,
            Math.round(seconds * (1 - share) / share));
  }

  /** Makes way for other output. The line comes back as the work goes on. */
  public void erase() {
    if (shownWidth > 0) {
      terminal.print("\r" + " ".repeat(shownWidth) + "\r");
      terminal.flush();
      shownWidth = 0;
    }
  }

  @Override
  public void close() {
    erase();
  }
}
