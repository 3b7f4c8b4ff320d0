package dev.parley.benchmarks;

import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;

/** Durations, in seconds. */
final class Samples {
  private final double[] sorted;

  Samples(double... seconds) {
    sorted = DoubleStream.of(seconds).sorted().toArray();
  }

  /** Repeats for half the time to warm up, and keeps the other half. */
  static Samples of(double seconds, DoubleSupplier once) {
    collect(seconds / 2, once);
    return new Samples(collect(seconds / 2, once));
  }

  private static double[] collect(double seconds, DoubleSupplier once) {
    DoubleStream.Builder all = DoubleStream.builder();
    long end = System.nanoTime() + (long) (1e9 * seconds);
    do {
      all.add(once.getAsDouble());
    } while (System.nanoTime() - end < 0);
    return all.build().toArray();
  }

  double median() {
    return sorted[sorted.length / 2];
  }

  double p99() {
    return sorted[(int) (0.99 * sorted.length)];
  }

  static String show(double seconds) {
    return seconds < 1e-3
        ? String.format(Locale.ROOT, "%.0f µs", 1e6 * seconds)
        : String.format(Locale.ROOT, seconds < 0.01 ? "%.2f ms" : "%.0f ms", 1e3 * seconds);
  }

  static String times(double ratio) {
    return String.format(Locale.ROOT, ratio < 20 ? "%.1f×" : "%.0f×", ratio);
  }
}
