package dev.parley.solver.internal.belief;

/**
 * The variance of a signal's measurements, from its second differences: these have six times as
 * much.
 */
final class SensorNoise {
  /** A larger difference is a manoeuvre. */
  private static final double GATE = 9;

  private static final double LEAST_RATE = 0.03;

  double variance;
  private final double floor;
  private double slope = Double.NaN;

  /** The usual noise counts as this many samples at first. */
  private double count = 4;

  SensorNoise(double usual, double least) {
    variance = usual * usual;
    floor = least * least;
  }

  void observe(double change, double seconds) {
    double second = change - slope * seconds;
    slope = change / seconds;
    if (Double.isFinite(second)) {
      double sample = Math.min(second * second / 6, GATE * variance);
      variance =
          Math.max(floor, variance + Math.max(LEAST_RATE, 1 / ++count) * (sample - variance));
    }
  }
}
