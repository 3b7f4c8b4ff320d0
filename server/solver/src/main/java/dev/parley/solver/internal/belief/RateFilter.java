package dev.parley.solver.internal.belief;

/**
 * A Kalman filter for a value whose rate fades: v′ = r, r′ = −r / τ + noise. A measurement that is
 * far off is taken for a sudden change of the rate.
 */
final class RateFilter {
  /** In variances of the innovation. */
  private static final double SUDDEN = 12;

  final double tau;
  double value;
  double rate;
  double valueVariance;
  double rateVariance;
  private double covariance;

  /** The spectral density of the noise. */
  private final double restlessness;

  RateFilter(double tau, double restlessness) {
    this.tau = tau;
    this.restlessness = restlessness;
  }

  /** exp(−x) for x ≥ 0, closely enough and far sooner. */
  static double decay(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x / 24))));
  }

  void reset(double first, double firstVariance, double firstRate, double firstRateVariance) {
    value = first;
    valueVariance = firstVariance;
    rate = firstRate;
    rateVariance = firstRateVariance;
    covariance = 0;
  }

  /** By how much the value is expected to change. */
  double changeOver(double seconds) {
    return rate * tau * (1 - decay(seconds / tau));
  }

  /** Returns the measurement's likelihood, by Student's law so that one outlier decides nothing. */
  double update(double measured, double noise, double seconds) {
    double kept = decay(seconds / tau);
    double gain = tau * (1 - kept);
    double added = restlessness * Math.min(seconds, 0.5 * tau);
    value += gain * rate;
    rate *= kept;
    valueVariance += gain * (2 * covariance + gain * rateVariance) + added * gain * gain / 3;
    covariance = kept * (covariance + gain * rateVariance) + added * gain / 2;
    rateVariance = kept * kept * rateVariance + added;

    double innovation = measured - value;
    double surprise = innovation * innovation / (valueVariance + noise);
    double tail = 1 + surprise / 5;
    double likelihood = 1 / (tail * tail * tail * Math.sqrt(valueVariance + noise));
    if (surprise > SUDDEN) {
      // It began some while ago, or else this is a jump in the value.
      double since = Math.max(gain, 0.2);
      valueVariance += innovation * innovation;
      covariance += innovation * innovation / since;
      rateVariance += innovation * innovation / (since * since);
    }
    double total = valueVariance + noise;
    value += valueVariance / total * innovation;
    rate += covariance / total * innovation;
    rateVariance -= covariance * covariance / total;
    covariance *= noise / total;
    valueVariance *= noise / total;
    return likelihood;
  }
}
