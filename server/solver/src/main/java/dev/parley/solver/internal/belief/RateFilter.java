package dev.parley.solver.internal.belief;

/** A Kalman filter for a value whose rate fades: v′ = r, r′ = −r / τ + noise. */
final class RateFilter {
  final double tau;
  double value;
  double rate;
  double valueVariance;
  double rateVariance;
  double covariance;

  /** The spectral density of the noise. */
  private final double restlessness;

  RateFilter(double tau, double restlessness) {
    this.tau = tau;
    this.restlessness = restlessness;
  }

  /** exp(−x) for x ≥ 0, closely enough and far sooner. */
  static double decay(double x) {
    return 1 / (1 + x * (1 + x * (0.5 + x * (1.0 / 6 + x * (1.0 / 24)))));
  }

  /** Keeps the time between two measurements within what the arithmetic can bear. */
  static double bounded(double seconds) {
    return Math.max(1e-4, Math.min(1e3, seconds));
  }

  /** What a unit rate that fades with τ adds up to over some seconds. */
  static double gain(double seconds, double tau) {
    return tau * (1 - decay(seconds / tau));
  }

  void reset(double first, double firstVariance, double firstRate, double firstRateVariance) {
    value = first;
    valueVariance = firstVariance;
    rate = firstRate;
    rateVariance = firstRateVariance;
    covariance = 0;
  }

  void predict(double seconds) {
    double kept = decay(seconds / tau);
    double gain = tau * (1 - kept);
    double added = restlessness * Math.min(seconds, 0.5 * tau);
    value += gain * rate;
    rate *= kept;
    valueVariance += gain * (2 * covariance + gain * rateVariance + added * gain * (1.0 / 3));
    covariance = kept * (covariance + gain * rateVariance) + 0.5 * added * gain;
    rateVariance = kept * kept * rateVariance + added;
  }

  /** Allows for a rate that has been off by an unknown amount for the last seconds. */
  void doubtRate(double variance, double seconds) {
    valueVariance += variance * seconds * seconds;
    covariance += variance * seconds;
    rateVariance += variance;
  }

  /** The square of a measurement's distance from the estimate, in standard deviations. */
  double surprise(double measured, double noise) {
    return (measured - value) * (measured - value) / (valueVariance + noise);
  }

  void correct(double measured, double noise) {
    double precision = 1 / (valueVariance + noise);
    double pull = (measured - value) * precision;
    value += valueVariance * pull;
    rate += covariance * pull;
    rateVariance = Math.max(0, rateVariance - covariance * covariance * precision);
    covariance *= noise * precision;
    valueVariance *= noise * precision;
  }
}
