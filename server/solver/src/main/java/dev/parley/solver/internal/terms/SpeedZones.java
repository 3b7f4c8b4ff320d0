package dev.parley.solver.internal.terms;

import dev.parley.solver.game.SpeedLimit;
import java.util.Arrays;
import java.util.List;

/**
 * A route's speed limits, as a bound for each step of one solve. A bound that went with the plan's
 * own place would jump at each sign. So a limit holds from the first step at which the player could
 * lawfully be in its zone, and until the player is measured beyond it.
 */
final class SpeedZones {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The desired speed is this share of a limit, from this share of a horizon before its zone. */
  private static final double DESIRED = 0.99;

  private static final double LEAD = 0.25;

  /** By step. */
  final double[] bounds;

  private final SpeedLimit[] limits;
  private final Drivetrain drivetrain;
  private final double front;
  private final double dt;

  /** The first limit that the player's middle has not left behind. */
  private int present;

  /** {@code front} is how far the player reaches ahead of its position. */
  SpeedZones(List<SpeedLimit> limits, Drivetrain drivetrain, double front, int steps, double dt) {
    this.limits = limits.toArray(SpeedLimit[]::new);
    this.drivetrain = drivetrain;
    this.front = front;
    this.dt = dt;
    bounds = new double[steps + 1];
    Arrays.fill(bounds, NONE);
  }

  /** Follows the quickest lawful drive from a distance along the route. */
  void startAt(double distance, double firstSpeed) {
    present = zoneAt(0, distance);
    int next = present;
    double bound = NONE;
    double entering = NONE;
    double place = distance;
    double speed = firstSpeed;
    for (int k = 0; k < bounds.length && limits.length > 0; k++) {
      double most = Math.min(bound, ceiling(next, place, 1, 0, drivetrain.braking()));
      double after = Math.min(speed + drivetrain.acceleration() * dt, most);
      after = drivetrain.limited() ? Math.max(after, speed - drivetrain.braking() * dt) : after;
      place += 0.5 * dt * (speed + after);
      // The step's bound also covers the move that follows it.
      for (; next < limits.length && limits[next].distance() <= place + front; next++) {
        bound = Math.min(bound, limits[next].speed());
        if (k == 0) {
          entering = Math.min(entering, boundToEnter(limits[next], distance, speed));
        }
      }
      bounds[k] = drivetrain.limited() ? bound : Math.min(bound, speed);
      bounds[k] = k == 1 ? Math.min(bounds[k], entering) : bounds[k];
      speed = after;
    }
  }

  /**
   * For a zone that the first move enters: the speed at step 1 that has it at the limit by the
   * sign. Each replan would otherwise put that off to its own step 1.
   */
  private double boundToEnter(SpeedLimit limit, double distance, double speed) {
    double room = limit.distance() - front - distance;
    double braking = 0.5 * (speed * speed - limit.speed() * limit.speed()) / room;
    return room > 0 && braking > 0 && braking < 0.5 * drivetrain.braking()
        ? Math.max(0, speed - braking * dt)
        : NONE;
  }

  /** The most that the player should want at a distance along the route. */
  double desiredAt(double distance) {
    return ceiling(
        zoneAt(present, distance),
        distance,
        DESIRED,
        LEAD * (bounds.length - 1) * dt,
        drivetrain.gentleBraking());
  }

  private int zoneAt(int from, double distance) {
    int zone = from;
    while (zone + 1 < limits.length && limits[zone + 1].distance() <= distance) {
      zone++;
    }
    return zone;
  }

  /** The speed that leaves room to brake for a share of each limit, some seconds before it. */
  private double ceiling(int from, double distance, double share, double lead, double braking) {
    double least = NONE;
    for (int i = from; i < limits.length; i++) {
      double room = limits[i].distance() - front - distance;
      if (room - lead * least > 0.5 * least * least / braking) {
        break;
      }
      double speed = share * limits[i].speed();
      if (speed < least) {
        least = Math.min(least, Drivetrain.speedBefore(speed, room - lead * speed, braking));
      }
    }
    return least;
  }
}
