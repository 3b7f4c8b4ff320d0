package dev.parley.solver.game;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A polyline in the x-y plane with the drivable side on its left. A player's distance to it,
 * negative on the right and positive past either end, must be at least the player's radius.
 */
public final class Boundary {
  private final List<Point> points;

  private Boundary(List<Point> points) {
    this.points = List.copyOf(points);
  }

  /** Ignores z, and passes over a point that repeats the one before it. */
  public static Boundary of(List<Point> points) {
    return new Boundary(Require.line(points));
  }

  /** The corners, each different from the one before it. */
  public List<Point> points() {
    return points;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Boundary boundary && points.equals(boundary.points);
  }

  @Override
  public int hashCode() {
    // Constant time: a boundary can have very many points.
    return 31 * points.get(points.size() / 2).hashCode() + points.size();
  }
}
