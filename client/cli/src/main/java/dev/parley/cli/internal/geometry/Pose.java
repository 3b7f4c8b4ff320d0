package dev.parley.cli.internal.geometry;

/** A position and a heading, which together are a frame with x ahead and y to the left. */
public record Pose(Point position, double heading) {
  public Pose(double x, double y, double heading) {
    this(new Point(x, y), heading);
  }

  public Point direction() {
    return Point.unit(heading);
  }

  public Point toWorld(Point local) {
    Point ahead = direction();
    return position.plus(ahead.times(local.x())).plus(ahead.turnedLeft().times(local.y()));
  }

  public Point toLocal(Point world) {
    Point ahead = direction();
    Point offset = world.minus(position);
    return new Point(ahead.dot(offset), ahead.cross(offset));
  }

  /** Interpolates, turning the shorter way. */
  public Pose towards(Pose other, double fraction) {
    return new Pose(
        position.towards(other.position, fraction),
        heading + fraction * Angles.turn(heading, other.heading));
  }
}
