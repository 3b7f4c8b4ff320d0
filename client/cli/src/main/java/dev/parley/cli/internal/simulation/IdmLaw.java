package dev.parley.cli.internal.simulation;

/**
 * The intelligent driver model in its IDM+ form, in metres: a driver takes the lesser of the two
 * terms, so one who has the gap that it wants is not slowed at all.
 *
 * @param headway in seconds
 */
public record IdmLaw(
    double acceleration, double comfortableBraking, double headway, double standingGap) {
  /** The acceleration on an empty road. */
  public double free(double speed, double wanted) {
    if (wanted <= 0) {
      return -comfortableBraking;
    }
    double squared = (speed / wanted) * (speed / wanted);
    return Math.max(-comfortableBraking, acceleration * (1 - squared * squared));
  }

  /** The acceleration behind a leader. It has no lower bound. */
  public double following(double speed, double gap, double leaderSpeed) {
    double crowding = wantedGap(speed, leaderSpeed) / gap;
    return acceleration * (1 - crowding * crowding);
  }

  public double wantedGap(double speed, double leaderSpeed) {
    double closing =
        speed * (speed - leaderSpeed) / (2 * Math.sqrt(acceleration * comfortableBraking));
    return standingGap + Math.max(0, speed * headway + closing);
  }

  public IdmLaw withGaps(double newHeadway, double newStandingGap) {
    return new IdmLaw(acceleration, comfortableBraking, newHeadway, newStandingGap);
  }
}
