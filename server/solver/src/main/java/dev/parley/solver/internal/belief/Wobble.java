package dev.parley.solver.internal.belief;

/**
 * Some tracks swing about their trend from one second to the next, by the driver's doing or the
 * tracker's. Their present acceleration says little: the swing dies away, and the trend goes on.
 */
final class Wobble {
  /** The spectral density of the swings, in m²/s. */
  private static final double SWINGS = 0.15;

  // The trend: its τ, its noise in m²/s⁵, and its deviation at first in m/s².
  private static final double TREND_SECONDS = 4;
  private static final double TREND_RESTLESSNESS = 0.5;
  private static final double FIRST_TREND_METRES = 0.7;

  /** The time constant with which a swing dies away. */
  private static final double SWING_SECONDS = 0.6;

  private static final double MEMORY_SECONDS = 6;

  private final RateFilter trend;
  private final double metre;
  private double swingVariance;
  private double watched;

  Wobble(double metre) {
    this.metre = metre;
    trend = new RateFilter(TREND_SECONDS, TREND_RESTLESSNESS * metre * metre);
  }

  /** Forgets the trend, but not how wide the swings are. */
  void restart(double speed) {
    double spread = FIRST_TREND_METRES * metre;
    trend.reset(speed, metre * metre, 0, spread * spread);
  }

  void observe(double measured, double seconds) {
    trend.predict(seconds);
    trend.correct(measured, SWINGS * metre * metre / seconds);
    double kept = RateFilter.decay(seconds / MEMORY_SECONDS);
    watched = kept * watched + seconds;
    double swing = measured - trend.value;
    swingVariance += seconds / watched * (swing * swing - swingVariance);
  }

  /** The acceleration of the trend. */
  double trend() {
    return trend.rate;
  }

  double swingVariance() {
    return swingVariance;
  }

  /** The swing returns to the trend with critical damping. */
  double speedAfter(double seconds, double speed, double acceleration) {
    double swing = speed - trend.value;
    double slope = acceleration - trend.rate + swing / SWING_SECONDS;
    return trend.value
        + trend.rate * RateFilter.gain(seconds, TREND_SECONDS)
        + (swing + slope * seconds) * RateFilter.decay(seconds / SWING_SECONDS);
  }
}
