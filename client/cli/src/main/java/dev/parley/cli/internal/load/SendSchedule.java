package dev.parley.cli.internal.load;

/**
 * When each update is due, whatever became of those before it. The sessions are spread evenly over
 * the period. Thread-safe.
 */
final class SendSchedule {
  /**
   * Sessions that are due within one of these leave together, which spares the generator most of
   * its wake-ups.
   */
  private static final long GRAIN_NANOS = 1_000_000;

  private final Load load;
  private final long start = System.nanoTime();
  private long firstMeasured = Long.MAX_VALUE / 2;
  private long latestBegun;

  SendSchedule(Load load) {
    this.load = load;
  }

  /** By {@link System#nanoTime}. Ticks count from 1. */
  long due(long tick, int session) {
    long phase = Math.round(1e9 / load.rate() * session / load.sessions());
    return start + Math.round((tick - 1) * 1e9 / load.rate()) + phase - phase % GRAIN_NANOS;
  }

  /**
   * Ends the warm-up before the first tick that no pacer has begun, and returns when that is due.
   */
  synchronized long measure(LoadStats stats) {
    firstMeasured = latestBegun + 1;
    stats.begin(due(firstMeasured, 0));
    return due(firstMeasured, 0);
  }

  /** Returns whether the tick is measured. */
  synchronized boolean begin(long tick) {
    latestBegun = Math.max(latestBegun, tick);
    return tick >= firstMeasured;
  }

  synchronized boolean isOver(long tick) {
    return tick >= firstMeasured + load.ticks();
  }
}
