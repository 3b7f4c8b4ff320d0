package dev.parley.solver.game;

import dev.parley.solver.game.Require.Range;

/** A fixed shape that every player keeps its radius clear of. Later releases may add shapes. */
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
