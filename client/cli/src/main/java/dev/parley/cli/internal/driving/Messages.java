package dev.parley.cli.internal.driving;

import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Pose;
import java.util.List;

/** The scenario's geometry as the game's messages. */
public final class Messages {
  /**
   * The lower limits of a car's state. A hair below zero, so that the noise on one at rest breaks
   * none.
   */
  static final List<Double> FORWARD_ONLY =
      List.of(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, -0.05);

  private Messages() {}

  static dev.parley.v1.Point point(Point point) {
    return dev.parley.v1.Point.newBuilder().setX(point.x()).setY(point.y()).build();
  }

  public static List<dev.parley.v1.Point> points(List<Point> points) {
    return points.stream().map(Messages::point).toList();
  }

  static List<Double> state(Pose pose, double speed) {
    return List.of(pose.position().x(), pose.position().y(), pose.heading(), speed);
  }
}
