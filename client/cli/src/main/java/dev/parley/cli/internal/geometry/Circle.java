package dev.parley.cli.internal.geometry;

/** A disc. */
public record Circle(Point centre, double radius) implements Shape {
  @Override
  public double signedDistanceTo(Point point) {
    return centre.distanceTo(point) - radius;
  }

  @Override
  public double distanceTo(Shape other) {
    return Math.max(0, other.signedDistanceTo(centre) - radius);
  }

  @Override
  public Box box() {
    return new Box(
        centre.x() - radius, centre.y() - radius, centre.x() + radius, centre.y() + radius);
  }

  @Override
  public Circle placedAt(Pose pose) {
    return new Circle(pose.toWorld(centre), radius);
  }
}
