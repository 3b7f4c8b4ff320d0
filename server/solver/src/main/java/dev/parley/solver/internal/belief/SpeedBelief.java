package dev.parley.solver.internal.belief;

/** How fast a stranger goes, and how that would change on a free road. */
final class SpeedBelief {
  /** However even an acceleration has been, it is expected to end in about this long. */
  private static final double LONGEST_SECONDS = 9;

  /** One who speeds up is expected to gain less than this. Braking may well go on to a stop. */
  private static final double MOST_GAIN_METRES = 10;

  /** No tyre gives more, in m/s², so the rest is a fault of the measurement. */
  private static final double GRIP_METRES = 12;

  /** The time constant with which it is taken to close on a speed that is only guessed. */
  private static final double GUESSED_SECONDS = 3;

  // What a forecast cannot know, as accelerations that last: of one who stands or holds its speed,
  // as a share of what is foretold, and on a track that wobbles.
  private static final double STANDING_DOUBT_METRES = 0.05;
  private static final double SMOOTH_DOUBT_METRES = 0.3;
  private static final double FORETOLD_DOUBT = 0.45;
  private static final double WOBBLE_DOUBT_METRES = 0.5;
  private static final double SWING_DOUBT = 0.85;

  /** Along the heading. It is exactly zero for one who stands. */
  double speed;

  double acceleration;
  final WobbleTrials trials;

  private final Wobble wobble;
  private final SpeedModes modes;
  private final SensorNoise noise;
  private final double metre;
  private double lastMeasured;

  // On a smooth track, the speed changes at this rate, which fades with this time constant.
  private double lastingRate;
  private double lastingSeconds = GUESSED_SECONDS;

  /** That of a guess at the wanted speed, until a measurement follows. Else NaN. */
  private double guessDeviation = Double.NaN;

  SpeedBelief(double metre, double measured) {
    this.metre = metre;
    noise = new SensorNoise(0.1 * metre, 0.01 * metre);
    modes = new SpeedModes(metre);
    wobble = new Wobble(metre);
    trials = new WobbleTrials(metre);
    lastMeasured = measured;
    speed = isClear(measured, measured) ? measured : 0;
    modes.reset(measured, noise.variance);
    wobble.restart(speed);
  }

  /** Starts from a guess at the wanted speed. */
  void expect(double wanted, double deviation) {
    modes.expect(wanted, deviation);
    lastingSeconds = GUESSED_SECONDS;
    lastingRate = (wanted - speed) / GUESSED_SECONDS;
    guessDeviation = deviation;
  }

  void observe(double measured, double elapsed) {
    double seconds = RateFilter.bounded(elapsed);
    modes.observe(measured, noise.variance, seconds);
    boolean stands = speed == 0 ? !setsOff(measured) : stops(measured);
    if (!stands) {
      wobble.observe(measured, seconds);
    } else if (speed != 0) { // Braking ends at a stop, and must not be carried on into reverse.
      modes.reset(0, noise.variance);
      wobble.restart(0);
      trials.abandon();
    }
    noise.observe(measured - lastMeasured, seconds);
    lastMeasured = measured;
    guessDeviation = Double.NaN;
    double before = speed;
    speed = stands ? 0 : modes.mixture.value;
    double grip = GRIP_METRES * metre;
    double rate = modes.mixture.rate * (1 - modes.steadiness());
    acceleration = stands ? 0 : Math.max(-grip, Math.min(grip, rate));
    lastingRate = acceleration;
    double gaining = Math.max(0, Math.signum(speed) * acceleration) / (MOST_GAIN_METRES * metre);
    lastingSeconds = 1 / (modes.fading() + 1 / LONGEST_SECONDS + gaining);
    if (!stands) {
      trials.observe(before, speed, seconds, this);
    }
  }

  /** Whether a speed stands out from the noise. Reversing is rarer, and so needs more. */
  private boolean isClear(double value, double direction) {
    return value * direction > 0 && value * value > (direction > 0 ? 4 : 9) * noise.variance;
  }

  private boolean setsOff(double measured) {
    return isClear(modes.mixture.value, measured)
        && isClear(measured, measured)
        && (isClear(lastMeasured, measured) || isClear(0.5 * measured, measured));
  }

  private boolean stops(double measured) {
    double onward = Math.signum(speed) * modes.mixture.value;
    return onward < 1.5 * Math.sqrt(noise.variance) && !isClear(0.5 * measured, -speed);
  }

  /** Its speed after some seconds on a free road, which may have changed sign. */
  double speedAfter(double seconds) {
    double smooth = smoothSpeedAfter(seconds);
    return wobbling() == 0 ? smooth : smooth + wobbling() * (wobblingSpeedAfter(seconds) - smooth);
  }

  double smoothSpeedAfter(double seconds) {
    return speed + lastingRate * RateFilter.gain(seconds, lastingSeconds);
  }

  double wobblingSpeedAfter(double seconds) {
    return wobble.speedAfter(seconds, speed, acceleration);
  }

  /** From 0 for one who moves smoothly or stands, to 1. */
  double wobbling() {
    return speed == 0 ? 0 : trials.degree;
  }

  /** The part of its acceleration that is expected to last. */
  double trend() {
    return acceleration + wobbling() * (wobble.trend() - acceleration);
  }

  double wanted() {
    return speedAfter(1e6);
  }

  double wantedDeviation() {
    if (!Double.isNaN(guessDeviation)) {
      return guessDeviation;
    }
    // Few drivers keep to the law exactly, so one who is changing speed may stop short or go on.
    double changing = speed == 0 ? 0 : 1 - modes.steadiness();
    double unseen = 0.6 * Math.abs(wanted() - speed) + 0.7 * metre * changing;
    double smooth = modes.mixture.rateVariance * lastingSeconds * lastingSeconds;
    double rough = wobble.swingVariance() + 4 * metre * metre;
    return Math.sqrt(
        modes.mixture.valueVariance + unseen * unseen + smooth + wobbling() * (rough - smooth));
  }

  /**
   * The standard deviation of the distance that it covers in some seconds.
   *
   * @param foretold by how much that distance is expected to differ from one at its present speed
   */
  double distanceDeviation(double seconds, double foretold) {
    double calm = (speed == 0 ? STANDING_DOUBT_METRES : SMOOTH_DOUBT_METRES) * metre;
    double smooth = calm * calm + (speed == 0 ? 0 : modes.mixture.rateVariance);
    double rough =
        WOBBLE_DOUBT_METRES * WOBBLE_DOUBT_METRES * metre * metre
            + SWING_DOUBT * SWING_DOUBT * wobble.swingVariance();
    // A wobble adds to the distance sooner than a lasting acceleration does, and less in the end.
    double smoothLever = 0.5 * seconds * seconds / (1 + seconds / 8);
    double roughLever = 1.5 * seconds * seconds / (1 + seconds);
    return Math.sqrt(
        0.01 * metre * metre
            + modes.mixture.valueVariance * seconds * seconds
            + FORETOLD_DOUBT * FORETOLD_DOUBT * foretold * foretold
            + (1 - wobbling()) * smooth * smoothLever * smoothLever
            + wobbling() * rough * roughLever * roughLever);
  }
}
