package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import java.util.function.DoubleFunction;

/** Decides whether a vehicle may appear without springing on another. */
final class Arrivals {
  private static final double CLEARANCE = 0.5;
  private static final double REACTION_SECONDS = 1;
  private static final double BRAKING = 4;
  private static final double LEAST_HEADWAY = 0.5;
  // Bounds the search when a file's speeds are absurd.
  private static final double MAX_RANGE = 500;

  private Arrivals() {}

  static boolean isSafe(Presence newcomer, Presence other) {
    Point closing = newcomer.velocity().minus(other.velocity());
    double stoppingSeconds = REACTION_SECONDS + closing.norm() / (2 * BRAKING);
    return staysClear(newcomer, closing.times(stoppingSeconds), other)
        && staysClear(newcomer, newcomer.velocity().times(LEAST_HEADWAY), other)
        && staysClear(other, other.velocity().times(LEAST_HEADWAY), newcomer);
  }

  private static boolean staysClear(Presence mover, Point move, Presence other) {
    Point direction = Point.unit(move.angle());
    DoubleFunction<Region> moved =
        distance -> mover.outline().placedAt(new Pose(direction.times(distance), 0));
    return other.distanceUntilMetBy(moved, Math.min(MAX_RANGE, move.norm()), CLEARANCE).isEmpty();
  }
}
