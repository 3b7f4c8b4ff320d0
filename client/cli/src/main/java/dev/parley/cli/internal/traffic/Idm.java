package dev.parley.cli.internal.traffic;

/**
 * The braking term of the intelligent driver model, in its IDM+ form: a driver who has the gap it
 * wants is not slowed at all, and so keeps to its recording.
 */
final class Idm {
  static final double ACCELERATION = 2;
  static final double COMFORTABLE_BRAKING = 3;
  static final double MAX_BRAKING = 8;
  static final double HEADWAY = 1;
  static final double STANDING_GAP = 2;

  private Idm() {}

  static double wantedGap(double speed, double leaderSpeed) {
    double closing =
        speed * (speed - leaderSpeed) / (2 * Math.sqrt(ACCELERATION * COMFORTABLE_BRAKING));
    return STANDING_GAP + Math.max(0, speed * HEADWAY + closing);
  }

  static double acceleration(double speed, double leaderSpeed, double gap) {
    double crowding = wantedGap(speed, leaderSpeed) / gap;
    return Math.max(-MAX_BRAKING, ACCELERATION * (1 - crowding * crowding));
  }
}
