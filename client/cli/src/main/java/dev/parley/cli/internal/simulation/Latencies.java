package dev.parley.cli.internal.simulation;

import org.HdrHistogram.Histogram;

/** A distribution of durations, to three significant digits in constant memory. */
public final class Latencies {
  private final Histogram nanoseconds = new Histogram(3);

  void record(double seconds) {
    nanoseconds.recordValue(Math.max(0, Math.round(seconds * 1e9)));
  }

  /** The 100th percentile is the maximum. */
  public double secondsAt(double percentile) {
    return nanoseconds.getValueAtPercentile(percentile) / 1e9;
  }
}
