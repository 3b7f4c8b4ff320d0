package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.geometry.ReferenceLine.FrenetPoint;
import dev.parley.cli.internal.world.Vehicle;

/**
 * A vehicle as it stands to the ego's route.
 *
 * @param offset to the left of the route
 * @param speed along the route
 * @param halfLength along the route, as halfWidth is across it
 * @param aligned whether it goes the route's way, or stands
 */
record FrenetVehicle(
    Vehicle vehicle,
    double s,
    double offset,
    double speed,
    double halfLength,
    double halfWidth,
    boolean aligned) {
  static final double BEHIND = 60;
  static final double AHEAD = 200;
  private static final double STANDING = 0.3;
  private static final double ALIGNED = Math.PI / 4;

  static FrenetVehicle of(Vehicle vehicle, ReferenceLine route, double egoS) {
    FrenetPoint place = route.project(vehicle.pose().position(), egoS - BEHIND, egoS + AHEAD);
    double angle =
        Angles.between(route.smoothPoseAt(place.s(), 2).heading(), vehicle.pose().heading());
    double cos = Math.abs(Math.cos(angle));
    double sin = Math.sin(angle);
    return new FrenetVehicle(
        vehicle,
        place.s(),
        place.offset(),
        vehicle.speed() * Math.cos(angle),
        (cos * vehicle.length() + sin * vehicle.width()) / 2,
        (sin * vehicle.length() + cos * vehicle.width()) / 2,
        angle < ALIGNED || Math.abs(vehicle.speed()) < STANDING);
  }

  boolean stands() {
    return Math.abs(vehicle.speed()) < STANDING;
  }

  /** The gap at its side, for an ego at this offset. */
  double sideGap(double egoOffset) {
    return Math.abs(offset - egoOffset) - halfWidth - EgoCar.WIDTH / 2;
  }

  /** The ego's arc length at which the two bumpers would meet. */
  double rear() {
    return s - halfLength - EgoCar.LENGTH / 2;
  }

  double front() {
    return s + halfLength + EgoCar.LENGTH / 2;
  }
}
