package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.road.commonroad.State;

/** Excuses what an ego cannot help, because it starts too fast to slow down in time. */
record Grace(State start) {
  /** Firm but not hard braking, in m/s². */
  static final double BRAKING = 3;

  /** No brake bites at once. */
  private static final double ONSET_SECONDS = 0.2;

  static final String REASON = "the ego starts too fast to avoid it by braking at 3 m/s²";

  /** Whether braking from the start would still be under way at a time. */
  boolean lasts(double time, double targetSpeed) {
    return time - start.time() <= ONSET_SECONDS + (start.speed() - targetSpeed) / BRAKING;
  }

  /** Whether a place is nearer to the start than the braking distance. */
  boolean isTooNear(double distance, double targetSpeed) {
    return distance - ONSET_SECONDS * start.speed()
        < (start.speed() * start.speed() - targetSpeed * targetSpeed) / (2 * BRAKING);
  }
}
