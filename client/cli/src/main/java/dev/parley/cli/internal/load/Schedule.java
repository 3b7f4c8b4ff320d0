package dev.parley.cli.internal.load;

/**
 * When each update is due, whatever became of those before it. The sessions are spread evenly over
 * the period. Thread-safe.
 */
final class Schedule {
  /**
   * Sessions that are due within one of these leave together, which spares the generator most of
   * its wake-ups.
   */
  private static final long GRAIN_NANOS = 1_000_000;

  private final Load load;
  private final long start = System.nanoTime();
  private volatile long firstMeasured = Long.MAX_VALUE / 2;

  Schedule(Load load) {
    this.load = load;
  }

  /** By {@link System#nanoTime}. Ticks count from 1. */
  long due(long tick, int session) {
    long phase = Math.round(1e9 / load.rate() * session / load.sessions());
    return start + Math.round((tick - 1) * 1e9 / load.rate()) + phase - phase % GRAIN_NANOS;
  }

  /**
   * Ends the warm-up before the first tick that begins after this moment, and returns when that is.
   */
  long measureFrom(long nanoTime) {
    firstMeasured = 2 + (long) ((nanoTime - start) / 1e9 * load.rate());
    return due(firstMeasured, 0);
  }

  boolean isMeasured(long tick) {
    return tick >= firstMeasured;
  }

  boolean isOver(long tick) {
    return tick >= firstMeasured + load.ticks();
  }
}
