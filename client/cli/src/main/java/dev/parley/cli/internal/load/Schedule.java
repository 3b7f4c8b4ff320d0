package dev.parley.cli.internal.load;

/**
 * When each update is due, whatever became of those before it. The sessions are spread evenly over
 * the period. Thread-safe.
 */
final class Schedule {
  private final Load load;
  private final long start = System.nanoTime();
  private volatile long firstMeasured = Long.MAX_VALUE / 2;

  Schedule(Load load) {
    this.load = load;
  }

  /** By {@link System#nanoTime}. Ticks count from 1. */
  long due(long tick, int session) {
    return start + Math.round((tick - 1 + (double) session / load.sessions()) * 1e9 / load.rate());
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
