package dev.parley.cli.internal.road.driver;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.world.Vehicle;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import dev.parley.v1.Sighting;
import dev.parley.v1.Unicycle;
import java.util.List;
import org.locationtech.jts.math.Vector2D;

/** The scenario's geometry as the game's messages. */
final class GameMessages {
  /**
   * The lower limits of a car's state. A hair below zero, so that the noise on one at rest breaks
   * none.
   */
  static final List<Double> FORWARD_ONLY =
      List.of(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, -0.05);

  private GameMessages() {}

  static Point point(Vector2D point) {
    return Point.newBuilder().setX(point.getX()).setY(point.getY()).build();
  }

  static List<Point> points(List<Vector2D> points) {
    return points.stream().map(GameMessages::point).toList();
  }

  static Player stranger(Sighting seen) {
    Player.Builder player =
        Player.newBuilder()
            .setId(seen.getId())
            .setRadius(seen.getRadius())
            .setLength(seen.getLength())
            .setWidth(seen.getWidth())
            .addAllState(List.of(seen.getX(), seen.getY(), seen.getHeading(), seen.getSpeed()));
    player.getModelBuilder().setUnicycle(Unicycle.getDefaultInstance());
    player.getStrangerBuilder().addAllIntents(seen.getIntentsList());
    return player.build();
  }

  static List<Double> state(Vehicle car) {
    Pose pose = car.pose();
    return List.of(pose.position().getX(), pose.position().getY(), pose.heading(), car.speed());
  }
}
