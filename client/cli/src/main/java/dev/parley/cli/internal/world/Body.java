package dev.parley.cli.internal.world;

import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Convex;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Player;
import java.util.List;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.math.Vector3D;

/** A ball, or a rectangle if it has a length. */
public record Body(double radius, double length, double width) {
  public static Body round(double radius) {
    return new Body(radius, 0, 0);
  }

  public static Body rectangle(double length, double width) {
    return new Body(0, length, width);
  }

  public static Body of(Player player) {
    return new Body(player.getRadius(), player.getLength(), player.getWidth());
  }

  public static Body of(MovingObstacle obstacle) {
    return new Body(obstacle.getRadius(), obstacle.getLength(), obstacle.getWidth());
  }

  public boolean isLong() {
    return length > 0;
  }

  /** What stands for the radius wherever a size is needed. */
  public double halfWidth() {
    return isLong() ? width / 2 : radius;
  }

  /** From the centre to a corner. A ball has none. */
  public double halfDiagonal() {
    return Math.sqrt(length * length + width * width) / 2;
  }

  /** The farthest that any part of it goes between two poses. */
  public double travel(Pose from, Pose to) {
    return to.inSpace().subtract(from.inSpace()).length() + swing(from, to);
  }

  /** The share of that which comes of turning. */
  public double swing(Pose from, Pose to) {
    return halfDiagonal() * Angles.between(from.heading(), to.heading());
  }

  /** The corners in order, or a ball's centre. */
  public List<Vector2D> corners(Pose pose) {
    return isLong() ? pose.corners(length, width) : List.of(pose.position());
  }

  /**
   * The gap to another body plus both half widths, which for two balls is the distance between
   * their centres. A difference in height adds to it as it does for balls.
   */
  public double distance(Pose pose, Body other, Pose otherPose) {
    Vector3D between = pose.inSpace().subtract(otherPose.inSpace());
    if (!isLong() && !other.isLong()) {
      return between.length();
    }
    double level = Convex.gap(corners(pose), other.corners(otherPose)) + (width + other.width) / 2;
    return level > 0 ? Math.hypot(level, between.getZ()) : level + Math.abs(between.getZ());
  }
}
