package dev.parley.solver.internal.belief;

import java.util.Arrays;

/**
 * The speed w that a stranger wants, under the law v′ = (w − v) / τ. Neither its haste τ nor how
 * often it changes its mind is known, so there is a filter for each of a few, weighed by how well
 * it has foretold.
 */
final class SpeedBelief {
  private static final double[] TAUS = {1.2, 3, 9};

  /** In m²/s⁵. */
  private static final double[] RESTLESSNESS = {0.01, 0.5};

  private static final double[] PRIOR = {0.1, 0.15, 0.05, 0.35, 0.25, 0.1};
  private static final double FORGETTING_SECONDS = 20;

  private final RateFilter[] filters = new RateFilter[PRIOR.length];
  private final double[] weights = PRIOR.clone();
  private final SensorNoise noise;
  private final double metre;
  private double lastMeasured;

  /** The share of the estimated acceleration that stands out from its noise. */
  private double trust = 1;

  double speed;
  double acceleration;
  double accelerationVariance;

  SpeedBelief(double metre, double measured) {
    this.metre = metre;
    noise = new SensorNoise(0.1 * metre, 0.01 * metre);
    Arrays.setAll(
        filters,
        i -> new RateFilter(TAUS[i % TAUS.length], RESTLESSNESS[i / TAUS.length] * metre * metre));
    lastMeasured = measured;
    for (RateFilter filter : filters) {
      filter.reset(measured, noise.variance, 0, 1.5 * metre * metre);
    }
    summarise();
  }

  /** Starts from a guess at the wanted speed. */
  void expect(double wanted, double deviation) {
    for (RateFilter filter : filters) {
      double spread = Math.max(deviation / filter.tau, 0.1 * metre);
      filter.reset(
          lastMeasured, noise.variance, (wanted - lastMeasured) / filter.tau, spread * spread);
    }
    summarise();
    trust = 1;
  }

  void observe(double measured, double seconds) {
    noise.observe(measured - lastMeasured, seconds);
    lastMeasured = measured;
    double kept = RateFilter.decay(seconds / FORGETTING_SECONDS);
    double total = 0;
    for (int i = 0; i < filters.length; i++) {
      double before = kept * weights[i] + (1 - kept) * PRIOR[i];
      weights[i] =
          before * filters[i].update(measured, noise.variance, seconds) + Double.MIN_NORMAL;
      total += weights[i];
    }
    for (int i = 0; i < filters.length; i++) {
      weights[i] /= total;
    }
    summarise();
  }

  private void summarise() {
    speed = 0;
    acceleration = 0;
    double square = 0;
    for (int i = 0; i < filters.length; i++) {
      speed += weights[i] * filters[i].value;
      acceleration += weights[i] * filters[i].rate;
      square += weights[i] * (filters[i].rate * filters[i].rate + filters[i].rateVariance);
    }
    accelerationVariance = Math.max(0, square - acceleration * acceleration);
    trust = square > 0 ? acceleration * acceleration / square : 0;
    if (speed * speed < 4 * noise.variance && trust < 0.8 && acceleration < 0.5 * metre) {
      speed = 0;
      trust = 0;
    }
    acceleration *= trust;
  }

  /** Its speed after some seconds on a free road, which may have changed sign. */
  double speedAfter(double seconds) {
    double change = 0;
    for (int i = 0; i < TAUS.length; i++) {
      int twin = i + TAUS.length;
      double rate = weights[i] * filters[i].rate + weights[twin] * filters[twin].rate;
      change += rate * TAUS[i] * (1 - RateFilter.decay(seconds / TAUS[i]));
    }
    return speed + trust * change;
  }

  double wanted() {
    return speedAfter(1e6);
  }

  double wantedDeviation() {
    double mean = wanted();
    double variance = 0;
    for (int i = 0; i < filters.length; i++) {
      RateFilter filter = filters[i];
      double off = filter.value + filter.tau * filter.rate - mean;
      variance +=
          weights[i]
              * (off * off + filter.valueVariance + filter.tau * filter.tau * filter.rateVariance);
    }
    return Math.sqrt(variance);
  }

  /** The standard deviation of the distance that it covers in some seconds. */
  double distanceDeviation(double seconds) {
    double restless = 0;
    for (int i = 0; i < filters.length; i++) {
      restless += weights[i] * RESTLESSNESS[i / TAUS.length];
    }
    double lever = 0.5 * seconds * seconds / (1 + seconds / 8);
    double doubt =
        accelerationVariance
            + 0.1 * acceleration * acceleration
            + (0.05 + restless * seconds / 5) * metre * metre;
    return Math.sqrt(
        0.01 * metre * metre + noise.variance * seconds * seconds / 4 + doubt * lever * lever);
  }
}
