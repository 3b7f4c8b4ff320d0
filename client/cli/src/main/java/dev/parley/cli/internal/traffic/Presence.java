package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;

/** A road user as a driver sees it now: where it is and how it moves, but not what it plans. */
record Presence(Region outline, Point centre, Point velocity, double radius) {
  static Presence of(Ego ego) {
    return of(Region.of(ego.outline()), ego.pose(), ego.speed(), ego.length(), ego.width());
  }

  static Presence of(Vehicle seen) {
    return of(seen.outline(), seen.pose(), seen.speed(), seen.length(), seen.width());
  }

  private static Presence of(Region outline, Pose pose, double speed, double length, double width) {
    return new Presence(
        outline, pose.position(), pose.direction().times(speed), Math.hypot(length, width) / 2);
  }

  /** No more than the true distance, and far cheaper. */
  double leastDistanceTo(Presence other) {
    return centre.distanceTo(other.centre) - radius - other.radius;
  }

  /** How far a moving outline goes before it comes within the margin, if within the range. */
  OptionalDouble distanceUntilMetBy(DoubleFunction<Region> moving, double range, double margin) {
    double travelled = 0;
    while (travelled <= range) {
      double clearance = moving.apply(travelled).distanceTo(outline) - margin;
      if (clearance <= 0) {
        return OptionalDouble.of(travelled);
      }
      // Short of the clearance, since the corners of a turning body outrun its centre.
      travelled += Math.max(0.1, 0.7 * clearance);
    }
    return OptionalDouble.empty();
  }
}
