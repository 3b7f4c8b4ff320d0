package dev.parley.solver.internal.belief;

/**
 * A stranger's present speed and acceleration, by interacting multiple models. It holds its speed,
 * or closes on another under v′ = (w − v) / τ for one of three τ, or changes it abruptly. Each mode
 * has a filter, weighed by how well it has foretold, and at any time it may enter another mode.
 */
final class SpeedModes {
  private static final int STEADY = 0;
  private static final int ABRUPT = 4;
  private static final int COUNT = 5;

  // The τ of each mode.
  private static final double HASTY_SECONDS = 1;
  private static final double USUAL_SECONDS = 4;
  private static final double EVEN_SECONDS = 30;
  private static final double ABRUPT_SECONDS = 4;

  // The noise of the acceleration, in m²/s⁵.
  private static final double CALM_RESTLESSNESS = 0.003;
  private static final double ABRUPT_RESTLESSNESS = 40;

  // How often a second it enters a mode.
  private static final double STEADY_ENTRIES = 0.07;
  private static final double CALM_ENTRIES = 0.004;
  private static final double ABRUPT_ENTRIES = 0.006;

  /** By how much the acceleration then changes. */
  private static final double JUMP_METRES = 2;

  /** The deviation of the acceleration of one who has just been seen, or has just stopped. */
  private static final double FIRST_ACCELERATION_METRES = 2;

  /** The moments of the mixture. */
  final RateFilter mixture = new RateFilter(1, 0);

  private final RateFilter[] filters;
  private final double[] weights = new double[COUNT];
  private final double metre;

  SpeedModes(double metre) {
    this.metre = metre;
    double calm = CALM_RESTLESSNESS * metre * metre;
    filters =
        new RateFilter[] {
          new RateFilter(HASTY_SECONDS, 0.1 * calm),
          new RateFilter(HASTY_SECONDS, calm),
          new RateFilter(USUAL_SECONDS, calm),
          new RateFilter(EVEN_SECONDS, calm),
          new RateFilter(ABRUPT_SECONDS, ABRUPT_RESTLESSNESS * metre * metre)
        };
  }

  private static double entries(int mode) {
    return mode == STEADY ? STEADY_ENTRIES : mode == ABRUPT ? ABRUPT_ENTRIES : CALM_ENTRIES;
  }

  private static double allEntries() {
    return STEADY_ENTRIES + (COUNT - 2) * CALM_ENTRIES + ABRUPT_ENTRIES;
  }

  /** Knows only the speed. */
  void reset(double speed, double variance) {
    double first = FIRST_ACCELERATION_METRES * metre;
    for (int i = 0; i < COUNT; i++) {
      filters[i].reset(speed, variance, 0, i == STEADY ? 0 : first * first);
      weights[i] = entries(i) / allEntries();
    }
    summarise();
  }

  /** Has the modes that close on a speed begin with a guess at it. */
  void expect(double wanted, double deviation) {
    for (int i = STEADY + 1; i < ABRUPT; i++) {
      RateFilter filter = filters[i];
      // An even acceleration ends long before it fades.
      double tau = Math.min(filter.tau, 2 * USUAL_SECONDS);
      double spread = Math.max(deviation / tau, 0.1 * metre);
      filter.reset(
          filter.value, filter.valueVariance, (wanted - filter.value) / tau, spread * spread);
    }
  }

  void observe(double measured, double noise, double seconds) {
    double switching = 1 - RateFilter.decay(seconds * allEntries());
    double total = 0;
    for (int i = 0; i < COUNT; i++) {
      RateFilter filter = filters[i];
      double entering = switching * entries(i) / allEntries();
      double before = (1 - switching) * weights[i] + entering + Double.MIN_NORMAL;
      enter(i, entering / before);
      filter.predict(seconds);
      // Student's law with 15 degrees of freedom, since the noise is only estimated.
      double tail = 1 + Math.min(1e9, filter.surprise(measured, noise)) * (1.0 / 15);
      tail *= tail;
      tail *= tail;
      weights[i] = before / (tail * tail * Math.sqrt(filter.valueVariance + noise));
      total += weights[i];
      filter.correct(measured, noise);
    }
    for (int i = 0; i < COUNT; i++) {
      weights[i] /= total;
    }
    summarise();
  }

  /** Merges into a mode's filter the share that has just come from the mixture. */
  private void enter(int mode, double share) {
    RateFilter filter = filters[mode];
    boolean steady = mode == STEADY;
    double jump = JUMP_METRES * metre;
    double valueOff = mixture.value - filter.value;
    double rateOff = (steady ? 0 : mixture.rate) - filter.rate;
    double rateVariance = steady ? 0 : mixture.rateVariance + jump * jump;
    double covariance = steady ? 0 : mixture.covariance;
    double rest = 1 - share;
    filter.value += share * valueOff;
    filter.rate += share * rateOff;
    filter.valueVariance +=
        share * (mixture.valueVariance - filter.valueVariance + rest * valueOff * valueOff);
    filter.covariance += share * (covariance - filter.covariance + rest * valueOff * rateOff);
    filter.rateVariance += share * (rateVariance - filter.rateVariance + rest * rateOff * rateOff);
  }

  private void summarise() {
    double speed = 0;
    double acceleration = 0;
    for (int i = 0; i < COUNT; i++) {
      speed += weights[i] * filters[i].value;
      acceleration += weights[i] * filters[i].rate;
    }
    mixture.reset(speed, 0, acceleration, 0);
    for (int i = 0; i < COUNT; i++) {
      RateFilter filter = filters[i];
      double valueOff = filter.value - speed;
      double rateOff = filter.rate - acceleration;
      mixture.valueVariance += weights[i] * (filter.valueVariance + valueOff * valueOff);
      mixture.covariance += weights[i] * (filter.covariance + valueOff * rateOff);
      mixture.rateVariance += weights[i] * (filter.rateVariance + rateOff * rateOff);
    }
  }

  /** The probability that it holds its speed. */
  double steadiness() {
    return weights[STEADY];
  }

  /** The mean of 1 / τ, given that it closes on a speed. */
  double fading() {
    double total = Double.MIN_NORMAL;
    double sum = 0;
    for (int i = STEADY + 1; i < ABRUPT; i++) {
      total += weights[i];
      sum += weights[i] / filters[i].tau;
    }
    return sum / total;
  }
}
