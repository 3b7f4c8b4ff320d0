package dev.parley.cli.internal.world;

import dev.parley.cli.internal.geometry.Figure;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Vectors;
import org.locationtech.jts.math.Vector2D;

/**
 * What can be seen of a road user at one moment, be it a player, a parked car or a pedestrian.
 *
 * @param type as CommonRoad names it
 * @param body the ball or rectangle that bounds it, about its pose
 * @param shape its true shape, in the frame of its pose
 * @param speed along its heading, so negative in reverse
 */
public record Vehicle(
    String id, String type, Body body, Region shape, Pose pose, double speed, Motion motion) {
  /** What has brought it here. */
  public enum Motion {
    PARKED,
    /** It is just where its recording has it. */
    AS_RECORDED,
    FREE
  }

  /** One whose true shape is its body, at rest. */
  public static Vehicle of(String id, Body body, Pose pose) {
    Figure shape =
        body.isLong()
            ? Figure.rectangle(new Pose(0, 0, 0), body.length(), body.width())
            : Figure.disc(Vectors.ORIGIN, body.radius());
    return new Vehicle(id, "unknown", body, Region.of(shape), pose, 0, Motion.FREE);
  }

  public Vehicle movedTo(Pose newPose, double newSpeed) {
    return new Vehicle(id, type, body, shape, newPose, newSpeed, motion);
  }

  public boolean isParked() {
    return motion == Motion.PARKED;
  }

  public boolean isRound() {
    return body.radius() > 0;
  }

  public double length() {
    return isRound() ? 2 * body.radius() : body.length();
  }

  public double width() {
    return isRound() ? 2 * body.radius() : body.width();
  }

  public Vector2D velocity() {
    return pose.direction().multiply(speed);
  }

  /** Its true shape, where it is. */
  public Region outline() {
    return shape.placedAt(pose);
  }

  /** No more than the distance between the outlines, and far cheaper. */
  public double leastDistanceTo(Vehicle other) {
    double centres = Math.sqrt(pose.position().subtract(other.pose.position()).lengthSquared());
    return centres - reach() - other.reach();
  }

  /** The radius of a circle about its position that holds it. */
  public double reach() {
    return isRound() ? body.radius() : Math.sqrt(length() * length() + width() * width()) / 2;
  }
}
