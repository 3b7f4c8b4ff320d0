package dev.parley.solver.internal.belief;

import dev.parley.solver.internal.problem.Headings;

/**
 * Where a stranger is turning to, with no map. A turn is expected to go on for about as long as it
 * has lasted. A small angle to the direction that it has long kept is a change of lane, and will be
 * undone.
 */
final class CourseBelief {
  private static final double LANE_SECONDS = 5;
  private static final double LARGEST_DRIFT = 0.25;
  private static final double SHORTEST_TURN_SECONDS = 1;
  private static final double LONGEST_TURN_SECONDS = 6;

  private static final double TURN_RESTLESSNESS = 0.0005;

  /** A measurement this many variances off is taken for a sudden change of the yaw rate. */
  private static final double SUDDEN = 12;

  /** A yaw rate counts from this many variances on. */
  private static final double CLEAR = 6;

  // On a track that wobbles, a turn shows only in the heading's trend, and from this yaw rate on.
  private static final double SWINGS = 0.0025;
  private static final double TREND_RESTLESSNESS = 0.008;
  private static final double CLEAR_TREND = 0.08;

  /** The time constant with which such a turn ends. */
  static final double TREND_SECONDS = 2.5;

  // What a forecast cannot know: an angle, and shares of the drift and of the yaw rates.
  private static final double HEADING_DOUBT = 0.005;
  private static final double DRIFT_DOUBT = 0.3;
  private static final double SMOOTH_DOUBT = 0.5;
  private static final double TREND_DOUBT = 0.5;

  private final RateFilter filter = new RateFilter(4, TURN_RESTLESSNESS);
  private final RateFilter trend = new RateFilter(4, TREND_RESTLESSNESS);
  private final SensorNoise noise = new SensorNoise(0.005, 0.001);
  private double lastMeasured;

  // The mean headings of the last second, and of several.
  private double meanHeading;
  private double laneHeading;

  private double turningSeconds;
  private double watched;

  /** The part of the yaw rate that stands out from its noise. */
  double yawRate;

  CourseBelief(double measured) {
    lastMeasured = measured;
    restart();
  }

  private void restart() {
    meanHeading = lastMeasured;
    laneHeading = lastMeasured;
    watched = 0;
    filter.reset(lastMeasured, noise.variance, 0, 0.02);
    trend.reset(lastMeasured, 0.01, 0, 0.01);
  }

  void observe(double wrapped, double elapsed) {
    double seconds = RateFilter.bounded(elapsed);
    double change = Headings.wrap(wrapped - lastMeasured);
    lastMeasured += change;
    noise.observe(change, seconds);
    if (Math.abs(change) > 0.5 + seconds) { // No vehicle turns so fast: it has only been seen anew.
      restart();
    } else {
      follow(seconds);
    }
    double before = yawRate;
    double squared = filter.rate * filter.rate;
    yawRate =
        squared > CLEAR * filter.rateVariance
            ? filter.rate * (1 - CLEAR * filter.rateVariance / squared)
            : 0;
    turningSeconds = before * yawRate > 0 ? turningSeconds + seconds : 0;
    watched = Math.min(LANE_SECONDS, watched) + seconds;
    meanHeading += (lastMeasured - meanHeading) * seconds / (Math.min(1, watched) + seconds);
    laneHeading += drift() * (Math.abs(drift()) > LARGEST_DRIFT ? 1 : seconds / watched);
  }

  private void follow(double seconds) {
    filter.predict(seconds);
    if (filter.surprise(lastMeasured, noise.variance) > SUDDEN) {
      // It began some while ago, or else this is a jump in the heading.
      double since = Math.max(seconds, 0.2);
      double rate = (lastMeasured - filter.value) / since;
      filter.doubtRate(rate * rate, since);
    }
    filter.correct(lastMeasured, noise.variance);
    trend.predict(seconds);
    trend.correct(lastMeasured, SWINGS / seconds);
  }

  /** From 0 for a heading that only wobbles to 1 for one whose trend is a turn. */
  double turning() {
    double squared = trend.rate * trend.rate / (CLEAR_TREND * CLEAR_TREND);
    return squared * squared / (1 + squared * squared);
  }

  /** By how much it will have turned in the end, by the trend of its heading. */
  double trendTurn() {
    return turning() * trend.rate * TREND_SECONDS;
  }

  /** How far the estimate is from the last measurement. */
  double correction() {
    // While the mean of the last second is within the noise of the estimate, it is the steadier.
    double off = meanHeading - filter.value;
    double apart = off * off / (6 * filter.valueVariance);
    return filter.value + off / (1 + apart * apart) - lastMeasured;
  }

  /** How far to the left it heads of the direction that it has long kept. */
  double drift() {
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
  double deviation(double seconds, double wobbling) {
    double smooth = SMOOTH_DOUBT * SMOOTH_DOUBT * (filter.rateVariance + yawRate * yawRate);
    double rough = TREND_DOUBT * TREND_DOUBT * trend.rate * trend.rate;
    return Math.sqrt(
        HEADING_DOUBT * HEADING_DOUBT
            + DRIFT_DOUBT * DRIFT_DOUBT * drift() * drift()
            + (smooth + wobbling * (rough - smooth)) * seconds * seconds / 4);
  }
}
