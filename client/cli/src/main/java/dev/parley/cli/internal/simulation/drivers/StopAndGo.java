package dev.parley.cli.internal.simulation.drivers;

/** See {@link Pacing#stoppingAt}. */
final class StopAndGo implements Pacing {
  private static final double STANDING_SPEED = 0.05;
  private static final double NEAR = 0.1;

  private final Pacing usual;
  private final double station;
  private final double braking;
  private final double waitSeconds;
  private double stoppedAt = Double.POSITIVE_INFINITY;

  StopAndGo(Pacing usual, double station, double braking, double waitSeconds) {
    this.usual = usual;
    this.station = station;
    this.braking = braking;
    this.waitSeconds = waitSeconds;
  }

  @Override
  public double acceleration(Moment now) {
    if (now.time() - stoppedAt >= waitSeconds) {
      return usual.acceleration(now);
    }
    double speed = now.self().speed();
    double left = station - now.station();
    if (left < NEAR) {
      if (speed < STANDING_SPEED) {
        stoppedAt = Math.min(stoppedAt, now.time());
      }
      return -braking;
    }
    double needed = speed * speed / (2 * left);
    return needed < braking ? usual.acceleration(now) : -needed;
  }
}
