package dev.parley.server.internal.ops;

import dev.parley.v1.Bicycle;
import dev.parley.v1.Boundary;
import dev.parley.v1.Cost;
import dev.parley.v1.DoubleIntegrator;
import dev.parley.v1.Game;
import dev.parley.v1.Limits;
import dev.parley.v1.Model;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import dev.parley.v1.Proximity;
import dev.parley.v1.Sphere;
import dev.parley.v1.Stranger;
import dev.parley.v1.Unicycle;
import dev.parley.v1.Wall;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Small games that between them reach the usual models, and the usual costs and constraints. */
final class WarmUpGames {
  private WarmUpGames() {}

  static List<Game> all() {
    Model unicycle = Model.newBuilder().setUnicycle(Unicycle.getDefaultInstance()).build();
    Model bicycle =
        Model.newBuilder()
            .setBicycle(Bicycle.newBuilder().setFrontLength(0.5).setRearLength(0.5))
            .build();
    return List.of(
        road(unicycle), road(bicycle), air(), street(bicycle), amongStrangers(bicycle, unicycle));
  }

  /**
   * The first car of the street, with a stranger ahead of it, one beside it, and one who crosses.
   */
  private static Game amongStrangers(Model model, Model theirs) {
    Game.Builder game = street(model).toBuilder().clearObstacles().removePlayers(1);
    double[][] starts = {{12, 0, 0, 4}, {-4, 2.8, 0, 5}, {18, -22, Math.PI / 2, 6}};
    for (double[] state : starts) {
      game.addPlayers(
          player(game, theirs, Cost.newBuilder(), numbers(state))
              .clearRadius()
              .setLength(4.5)
              .setWidth(1.8)
              .setStranger(Stranger.getDefaultInstance()));
    }
    return game.build();
  }

  /** Three cars make for one lane, where the road narrows. */
  private static Game road(Model model) {
    Game.Builder game =
        Game.newBuilder()
            .setSteps(24)
            .setDt(0.15)
            .addBoundaries(edge(60, 2, -20, 2))
            .addBoundaries(edge(-20, -6, 6, -6, 14, -2, 60, -2));
    double[][] starts = {{1, 0}, {-2, 0}, {-0.4, -3.5}};
    for (double[] at : starts) {
      Cost.Builder cost = cost(numbers(0, 0, 0, 5), numbers(0, 1, 1, 1), 2);
      if (model.hasBicycle()) {
        cost.setProximity(Proximity.newBuilder().setDistance(3).setWeight(1));
      }
      Limits.Builder limits =
          Limits.newBuilder()
              .addAllControlMin(numbers(-0.6, -4))
              .addAllControlMax(numbers(0.6, 2))
              .addAllStateMax(numbers(1e3, 1e3, 1e3, 5.5));
      game.addPlayers(player(game, model, cost, numbers(at[0], at[1], 0, 5)).setLimits(limits));
    }
    return game.build();
  }

  /** Two long cars follow a bend, smoothly, behind something slower. */
  private static Game street(Model model) {
    Game.Builder game =
        Game.newBuilder()
            .setSteps(20)
            .setDt(0.2)
            .setClearanceBetweenSteps(true)
            .addBoundaries(edge(-20, -2, 15, -2, 60, 8));
    MovingObstacle.Builder slow =
        game.addObstaclesBuilder().getMovingBuilder().setLength(4).setWidth(2);
    slow.addPathBuilder().setTime(0).setPosition(point(16, 0, 0));
    slow.addPathBuilder().setTime(5).setPosition(point(26, 2.5, 0));
    for (double x : new double[] {0, -7}) {
      Cost.Builder cost =
          Cost.newBuilder()
              .addAllControlWeights(numbers(10, 1))
              .addAllControlRateWeights(numbers(10, 0.1));
      cost.getRouteBuilder()
          .addAllPoints(edge(-20, 0, 15, 0, 60, 10).getPointsList())
          .setSpeed(5)
          .setLateralWeight(20)
          .setHeadingWeight(20)
          .setSpeedWeight(1);
      Limits.Builder limits =
          Limits.newBuilder()
              .addAllControlRateMin(numbers(-0.5, -20))
              .addAllControlRateMax(numbers(0.5, 20));
      game.addPlayers(
          player(game, model, cost, numbers(x, 0, 0, 5))
              .clearRadius()
              .setLength(4.5)
              .setWidth(1.8)
              .setLimits(limits));
    }
    return game.build();
  }

  /** Two points swap places, round a ball and over a floor. */
  private static Game air() {
    Game.Builder game = Game.newBuilder().setSteps(12).setDt(0.2);
    game.addObstacles(
        Obstacle.newBuilder()
            .setSphere(Sphere.newBuilder().setCenter(point(0, 1.2, 0)).setRadius(0.5)));
    game.addObstacles(
        Obstacle.newBuilder()
            .setWall(Wall.newBuilder().setPoint(point(0, 0, -1.1)).setNormal(point(0, 0, 1))));
    Model flat =
        Model.newBuilder()
            .setDoubleIntegrator(DoubleIntegrator.newBuilder().setDimensions(2))
            .build();
    game.addPlayers(
        player(
            game,
            flat,
            cost(numbers(2, 0, 0, 0), Collections.nCopies(4, 1.0), 2),
            numbers(-2, 0, 0, 0)));
    Model point =
        Model.newBuilder()
            .setDoubleIntegrator(DoubleIntegrator.newBuilder().setDimensions(3))
            .build();
    game.addPlayers(
        player(
            game,
            point,
            cost(numbers(-2, 0, 0, 0, 0, 0), Collections.nCopies(6, 1.0), 3),
            numbers(2, -0.5, 0, 0, 0, 0)));
    return game.build();
  }

  private static Player.Builder player(
      Game.Builder game, Model model, Cost.Builder cost, List<Double> state) {
    return Player.newBuilder()
        .setId("p" + game.getPlayersCount())
        .setModel(model)
        .setRadius(1)
        .setCost(cost)
        .addAllState(state);
  }

  private static Cost.Builder cost(List<Double> goal, List<Double> weights, int controls) {
    return Cost.newBuilder()
        .addAllGoal(goal)
        .addAllStateWeights(weights)
        .addAllControlWeights(Collections.nCopies(controls, 1.0));
  }

  private static Boundary.Builder edge(double... xy) {
    Boundary.Builder edge = Boundary.newBuilder();
    for (int i = 0; i < xy.length; i += 2) {
      edge.addPoints(point(xy[i], xy[i + 1], 0));
    }
    return edge;
  }

  private static Point.Builder point(double x, double y, double z) {
    return Point.newBuilder().setX(x).setY(y).setZ(z);
  }

  private static List<Double> numbers(double... values) {
    return Arrays.stream(values).boxed().toList();
  }
}
