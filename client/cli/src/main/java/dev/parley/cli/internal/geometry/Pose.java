package dev.parley.cli.internal.geometry;

import java.util.List;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.math.Vector3D;

/** A position and a heading, which together are a frame with x ahead and y to the left. */
public record Pose(Vector2D position, double heading, double height) {
  public Pose(Vector2D position, double heading) {
    this(position, heading, 0);
  }

  public Pose(double x, double y, double heading) {
    this(new Vector2D(x, y), heading);
  }

  public Pose(Vector3D point, double heading) {
    this(new Vector2D(point.getX(), point.getY()), heading, point.getZ());
  }

  /** The position with its height. */
  public Vector3D inSpace() {
    return new Vector3D(position.getX(), position.getY(), height);
  }

  public Vector2D direction() {
    return Vectors.unit(heading);
  }

  public Vector2D toWorld(Vector2D local) {
    return toWorld(local.getX(), local.getY());
  }

  public Vector2D toWorld(double ahead, double left) {
    Vector2D x = direction();
    return position.add(x.multiply(ahead)).add(x.rotateByQuarterCircle(1).multiply(left));
  }

  public Vector2D toLocal(Vector2D world) {
    Vector2D ahead = direction();
    Vector2D offset = world.subtract(position);
    return new Vector2D(ahead.dot(offset), Vectors.cross(ahead, offset));
  }

  /** The corners of a rectangle about it, anticlockwise from the front left. */
  public List<Vector2D> corners(double length, double width) {
    Vector2D x = direction();
    Vector2D left = x.rotateByQuarterCircle(1).multiply(width / 2);
    Vector2D front = position.add(x.multiply(length / 2));
    Vector2D rear = position.subtract(x.multiply(length / 2));
    return List.of(front.add(left), rear.add(left), rear.subtract(left), front.subtract(left));
  }

  /** Interpolates, turning the shorter way. */
  public Pose towards(Pose other, double fraction) {
    return new Pose(
        Vectors.between(position, other.position, fraction),
        heading + fraction * Angles.turn(heading, other.heading),
        height + fraction * (other.height - height));
  }
}
