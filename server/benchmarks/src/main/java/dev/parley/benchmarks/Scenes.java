package dev.parley.benchmarks;

import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import java.util.List;
import java.util.Random;

/** Games of any size, made from the examples. */
final class Scenes {
  private static final double LANE = 3.5;

  private Scenes() {}

  /** The same time, in more steps. */
  static Game finer(Game game, int factor) {
    return game.toBuilder().setSteps(game.getSteps() * factor).setDt(game.getDt() / factor).build();
  }

  /** Each segment of each boundary in so many pieces, with a ripple so that no two are in line. */
  static Game detailed(Game game, int pieces) {
    Game.Builder result = game.toBuilder();
    for (Boundary.Builder edge : result.getBoundariesBuilderList()) {
      List<Point> corners = List.copyOf(edge.getPointsList());
      edge.clearPoints().addPoints(corners.get(0));
      for (int i = pieces + 1; i <= corners.size() * pieces; i++) {
        Point from = corners.get((i - 1) / pieces - 1);
        Point to = corners.get((i - 1) / pieces);
        double share = ((i - 1) % pieces + 1.0) / pieces;
        double x = from.getX() + share * (to.getX() - from.getX());
        edge.addPointsBuilder()
            .setX(x)
            .setY(from.getY() + share * (to.getY() - from.getY()) + 1e-3 * Math.sin(3 * x));
      }
    }
    return result.build();
  }

  /**
   * Cars 14 m apart in each of three lanes. Each minds its neighbours, and every fifth changes
   * lane.
   */
  static Game motorway(int cars) {
    Random random = new Random(1);
    Game.Builder game = Game.newBuilder().setSteps(40).setDt(0.1);
    game.addBoundariesBuilder()
        .addPoints(point(9000, 2 * LANE + 2.25))
        .addPoints(point(-100, 2 * LANE + 2.25));
    game.addBoundariesBuilder().addPoints(point(-100, -2.25)).addPoints(point(9000, -2.25));
    Player model = Examples.message("motorway-utm").getPlayers(0);
    for (int i = 0; i < cars; i++) {
      int lane = i % 3;
      int row = i / 3;
      int wanted = i % 5 != 0 ? lane : lane == 1 ? 2 : 1;
      Player.Builder car =
          model.toBuilder()
              .setId("car-" + i)
              .setRadius(1.5)
              .setState(0, 14.0 * row + 4.5 * lane + random.nextDouble(-1, 1))
              .setState(1, LANE * lane)
              .setState(3, random.nextDouble(23, 27));
      car.getCostBuilder()
          .setGoal(1, LANE * wanted)
          .setGoal(3, random.nextDouble(23, 27))
          .setControlWeights(0, 100)
          .getProximityBuilder()
          .setDistance(12)
          .setWeight(0.1);
      game.addPlayers(car);
    }
    return game.build();
  }

  private static Point point(double x, double y) {
    return Point.newBuilder().setX(x).setY(y).build();
  }
}
