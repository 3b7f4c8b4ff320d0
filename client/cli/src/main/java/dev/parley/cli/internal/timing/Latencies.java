package dev.parley.cli.internal.timing;

import org.HdrHistogram.Histogram;

/** A distribution of durations, by default to three significant digits in constant memory. */
public final class Latencies {
  private final Histogram nanoseconds;

  public Latencies() {
    this(3);
  }

  public Latencies(int digits) {
    nanoseconds = new Histogram(digits);
  }

  public void record(double seconds) {
    nanoseconds.recordValue(Math.max(0, Math.round(seconds * 1e9)));
  }

  public void add(Latencies more) {
    nanoseconds.add(more.nanoseconds);
  }

  /** The 100th percentile is the maximum. */
  public double secondsAt(double percentile) {
    return nanoseconds.getValueAtPercentile(percentile) / 1e9;
  }
}
