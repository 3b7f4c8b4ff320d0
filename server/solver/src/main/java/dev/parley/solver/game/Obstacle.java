package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;
import java.util.List;

/**
 * A shape that does not negotiate, and that players keep clear of. Later releases may add shapes.
 */
public sealed interface Obstacle {
  static Obstacle sphere(Point center, double radius) {
    return new Sphere(center, radius);
  }

  static Obstacle cylinder(Point point, Point axis, double radius) {
    return new Cylinder(point, axis, radius);
  }

  static Obstacle wall(Point point, Point normal) {
    return new Wall(point, normal);
  }

  /**
   * A ball, or with a length and a width a rectangle, on a predicted path. Outside the path's times
   * it keeps the velocity of the nearest leg.
   *
   * @param name for violations, and to keep its warm start through edits; may be empty
   */
  static Obstacle moving(
      String name, double radius, double length, double width, List<Waypoint> path) {
    return new Moving(name, radius, length, width, path);
  }

  /** See {@link #moving}. */
  record Moving(String name, double radius, double length, double width, List<Waypoint> path)
      implements Obstacle {
    public Moving {
      Require.cover("moving.", radius, length, width);
      path = List.copyOf(path);
      if (path.isEmpty()) {
        throw new InvalidInputException("moving.path", "expected at least one waypoint, got none");
      }
      for (int i = 1; i < path.size(); i++) {
        if (path.get(i).time() <= path.get(i - 1).time()) {
          throw new InvalidInputException(
              "moving.path[" + i + "].time",
              "expected more than " + path.get(i - 1).time() + ", got " + path.get(i).time());
        }
      }
    }
  }

  /** A ball. */
  record Sphere(Point center, double radius) implements Obstacle {
    public Sphere {
      Require.finite("sphere.center", center);
      Require.number("sphere.radius", radius, Range.NOT_NEGATIVE);
    }
  }

  /** An endless round column through {@code point}. The axis is scaled to unit length. */
  record Cylinder(Point point, Point axis, double radius) implements Obstacle {
    public Cylinder {
      Require.finite("cylinder.point", point);
      axis = Require.direction("cylinder.axis", axis);
      Require.number("cylinder.radius", radius, Range.NOT_NEGATIVE);
    }
  }

  /** A half-space. The normal points into free space, and is scaled to unit length. */
  record Wall(Point point, Point normal) implements Obstacle {
    public Wall {
      Require.finite("wall.point", point);
      normal = Require.direction("wall.normal", normal);
    }
  }
}
