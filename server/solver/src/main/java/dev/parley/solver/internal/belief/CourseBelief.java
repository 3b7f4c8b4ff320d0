package dev.parley.solver.internal.belief;

/**
 * Where a stranger is turning to, with no map. A turn is expected to go on for about as long as it
 * has lasted. A small angle to the direction that it has long kept is a change of lane, and will be
 * undone.
 */
final class CourseBelief {
  private static final double LANE_SECONDS = 5;
  private static final double LARGEST_DRIFT = 0.3;
  private static final double SHORTEST_TURN_SECONDS = 1;
  private static final double LONGEST_TURN_SECONDS = 6;

  private final RateFilter filter = new RateFilter(4, 0.0005);
  private final SensorNoise noise = new SensorNoise(0.005, 0.001);
  private double lastMeasured;
  private double laneHeading;
  private double turningSeconds;

  /** The part of the yaw rate that stands out from its noise. */
  double yawRate;

  CourseBelief(double measured) {
    lastMeasured = measured;
    laneHeading = measured;
    filter.reset(measured, noise.variance, 0, 0.02);
  }

  void observe(double wrapped, double seconds) {
    double change = Way.wrap(wrapped - lastMeasured);
    lastMeasured += change;
    noise.observe(change, seconds);
    if (Math.abs(change) > 0.5 + seconds) { // No vehicle turns so fast: it has only been seen anew.
      filter.reset(lastMeasured, noise.variance, 0, 0.02);
    } else {
      filter.update(lastMeasured, noise.variance, seconds);
    }
    double before = yawRate;
    double squared = filter.rate * filter.rate;
    yawRate =
        squared > 4 * filter.rateVariance
            ? filter.rate * (1 - 4 * filter.rateVariance / squared)
            : 0;
    turningSeconds = before * yawRate > 0 ? turningSeconds + seconds : 0;
    laneHeading +=
        (filter.value - laneHeading)
            * (Math.abs(drift()) > LARGEST_DRIFT
                ? 1
                : 1 - RateFilter.decay(seconds / LANE_SECONDS));
  }

  /** How far the estimate is from the last measurement. */
  double correction() {
    return filter.value - lastMeasured;
  }

  private double drift() {
    return filter.value - laneHeading;
  }

  /** The time constant with which it settles on its last heading. */
  double settlingSeconds() {
    return isStraightening()
        ? 1.5
        : Math.max(SHORTEST_TURN_SECONDS, Math.min(LONGEST_TURN_SECONDS, turningSeconds));
  }

  private boolean isStraightening() {
    return yawRate == 0 || (yawRate * drift() < 0 && turningSeconds < 2);
  }

  /** By how much it will have turned in the end. */
  double turn() {
    if (!isStraightening()) {
      return yawRate * settlingSeconds();
    }
    // One who holds an angle may have come out of a bend, so only one who turns back is sure to.
    return yawRate == 0
        ? 0
        : Math.copySign(
            Math.min(Math.abs(drift()), Math.abs(yawRate) * settlingSeconds()), yawRate);
  }

  /** How far to the left it will move before it has settled, for each unit of speed. */
  double sidewaysSeconds() {
    return (isStraightening() ? 1 : 2) * drift() * settlingSeconds();
  }

  /** The standard deviation of its mean heading over some seconds. */
  double deviation(double seconds) {
    double rate = filter.rateVariance + 0.2 * yawRate * yawRate;
    return Math.sqrt(filter.valueVariance + 1e-4 + rate * seconds * seconds / 4);
  }
}
