package dev.parley.cli.internal.simulation;

import dev.parley.v1.Point;

/** A point or a direction in space. */
public record Vector(double x, double y, double z) {
  public static Vector of(Point point) {
    return new Vector(point.getX(), point.getY(), point.getZ());
  }

  static Vector at(double[] values, int first) {
    return new Vector(values[first], values[first + 1], values[first + 2]);
  }

  Vector plus(Vector other) {
    return new Vector(x + other.x, y + other.y, z + other.z);
  }

  Vector minus(Vector other) {
    return new Vector(x - other.x, y - other.y, z - other.z);
  }

  Vector times(double factor) {
    return new Vector(factor * x, factor * y, factor * z);
  }

  double dot(Vector other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vector cross(Vector other) {
    return new Vector(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** In plan view. */
  Vector level() {
    return new Vector(x, y, 0);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  /** Accepts any length that a double can hold, which squaring would not. */
  Vector unit() {
    double length = Math.hypot(Math.hypot(x, y), z);
    return new Vector(x / length, y / length, z / length);
  }

  /**
   * The point of the segment from {@code a} to {@code b} nearest the origin, as 0 to 1 along it.
   */
  static double nearestFraction(Vector a, Vector b) {
    Vector span = b.minus(a);
    double squared = span.dot(span);
    return squared == 0 ? 0 : Math.max(0, Math.min(1, -a.dot(span) / squared));
  }
}
