package dev.parley.cli.internal.geometry;

/** A point or a displacement, in metres. */
public record Point(double x, double y) {
  public static final Point ORIGIN = new Point(0, 0);

  public static Point unit(double angle) {
    return new Point(Math.cos(angle), Math.sin(angle));
  }

  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  public Point minus(Point other) {
    return new Point(x - other.x, y - other.y);
  }

  public Point times(double factor) {
    return new Point(x * factor, y * factor);
  }

  public double dot(Point other) {
    return x * other.x + y * other.y;
  }

  /** Positive if the other points to the left of this. */
  public double cross(Point other) {
    return x * other.y - y * other.x;
  }

  public Point turnedLeft() {
    return new Point(-y, x);
  }

  public double norm() {
    return Math.sqrt(x * x + y * y);
  }

  public double angle() {
    return Math.atan2(y, x);
  }

  public double distanceTo(Point other) {
    return minus(other).norm();
  }

  public Point towards(Point other, double fraction) {
    return new Point(x + (other.x - x) * fraction, y + (other.y - y) * fraction);
  }

  double distanceToSegment(Point from, Point to) {
    Point along = to.minus(from);
    double squared = along.dot(along);
    double fraction = squared == 0 ? 0 : minus(from).dot(along) / squared;
    return distanceTo(from.towards(to, Math.max(0, Math.min(1, fraction))));
  }
}
