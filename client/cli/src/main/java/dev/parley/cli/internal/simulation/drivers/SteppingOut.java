package dev.parley.cli.internal.simulation.drivers;

import org.locationtech.jts.math.Vector2D;

/** See {@link Pacing#steppingOut}. */
final class SteppingOut implements Pacing {
  private static final double BRAKING = 4;
  private static final double SPARE_DISTANCE = 3;

  /** It pays no heed to a vehicle that will pass farther off than this. */
  private static final double ROAD_WIDTH = 8;

  private final Pacing walking;
  private final double noticeSeconds;
  private boolean hasLeft;

  SteppingOut(Pacing walking, double noticeSeconds) {
    this.walking = walking;
    this.noticeSeconds = noticeSeconds;
  }

  @Override
  public double acceleration(Moment now) {
    hasLeft = hasLeft || now.others().stream().anyMatch(other -> isNear(now.self(), other));
    return hasLeft ? walking.acceleration(now) : -BRAKING;
  }

  private boolean isNear(Mover self, Mover other) {
    Vector2D place = other.pose().toLocal(self.pose().position());
    double gap = place.getX() - (other.length() + self.width()) / 2;
    double speed = other.speed();
    return other.length() > 2 * self.length()
        && Math.abs(place.getY()) < ROAD_WIDTH
        && gap > 0
        && gap < speed * noticeSeconds + speed * speed / (2 * BRAKING) + SPARE_DISTANCE;
  }
}
