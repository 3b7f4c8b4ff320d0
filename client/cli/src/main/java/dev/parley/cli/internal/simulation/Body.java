package dev.parley.cli.internal.simulation;

import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Player;
import java.util.List;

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
  double halfDiagonal() {
    return Math.hypot(length, width) / 2;
  }

  /** The farthest that any part of it goes between two poses. */
  double travel(Pose from, Pose to) {
    return to.position().minus(from.position()).length() + swing(from, to);
  }

  /** The share of that which comes of turning. */
  double swing(Pose from, Pose to) {
    return halfDiagonal() * Math.abs(from.turnTo(to));
  }

  /** The corners in order, or a ball's centre. */
  List<Vector> outline(Pose pose) {
    Vector centre = pose.position();
    if (!isLong()) {
      return List.of(centre);
    }
    Vector forward = new Vector(Math.cos(pose.heading()), Math.sin(pose.heading()), 0);
    Vector left = new Vector(-forward.y(), forward.x(), 0).times(width / 2);
    Vector front = centre.plus(forward.times(length / 2));
    Vector back = centre.minus(forward.times(length / 2));
    return List.of(front.plus(left), back.plus(left), back.minus(left), front.minus(left));
  }

  /**
   * The gap to another body plus both half widths, which for two balls is the distance between
   * their centres. A difference in height adds to it as it does for balls.
   */
  double distance(Pose pose, Body other, Pose otherPose) {
    Vector between = pose.position().minus(otherPose.position());
    if (!isLong() && !other.isLong()) {
      return between.length();
    }
    double level = Convex.gap(outline(pose), other.outline(otherPose)) + (width + other.width) / 2;
    return level > 0 ? Math.hypot(level, between.z()) : level + Math.abs(between.z());
  }
}
