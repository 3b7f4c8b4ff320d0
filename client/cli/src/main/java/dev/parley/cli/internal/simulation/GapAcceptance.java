package dev.parley.cli.internal.simulation;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.world.Vehicle;
import java.util.function.DoubleFunction;
import org.locationtech.jts.math.Vector2D;

/** Decides whether a vehicle may appear without springing on another. */
final class GapAcceptance {
  private static final double CLEARANCE = 0.5;
  private static final double REACTION_SECONDS = 1;
  private static final double BRAKING = 4;
  private static final double LEAST_HEADWAY = 0.5;
  // Bounds the search when a file's speeds are absurd.
  private static final double MAX_RANGE = 500;

  private GapAcceptance() {}

  static boolean mayEnter(Vehicle newcomer, Vehicle other) {
    Vector2D closing = newcomer.velocity().subtract(other.velocity());
    double stoppingSeconds = REACTION_SECONDS + closing.length() / (2 * BRAKING);
    return staysClear(newcomer, closing.multiply(stoppingSeconds), other)
        && staysClear(newcomer, newcomer.velocity().multiply(LEAST_HEADWAY), other)
        && staysClear(other, other.velocity().multiply(LEAST_HEADWAY), newcomer);
  }

  private static boolean staysClear(Vehicle mover, Vector2D move, Vehicle other) {
    if (mover.leastDistanceTo(other) > move.length() + CLEARANCE) {
      return true;
    }
    Vector2D direction = Vectors.unit(move.angle());
    Region outline = mover.outline();
    DoubleFunction<Region> moved =
        distance -> outline.placedAt(new Pose(direction.multiply(distance), 0));
    return other
        .outline()
        .distanceUntilMetBy(moved, Math.min(MAX_RANGE, move.length()), CLEARANCE)
        .isEmpty();
  }
}
