package dev.parley.cli.internal.study.roads;

import dev.parley.v1.Game;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import java.util.List;
import java.util.SplittableRandom;

/** One road game in the making, with the random draws that every kind of scene needs. */
final class RoadSketch {
  static final double LONGEST = 12;
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Every vehicle can brake harder than this, in m/s², within a second. */
  private static final double SURE_BRAKING = 4;

  final Game.Builder game = Game.newBuilder();
  final double lane;
  private final SplittableRandom random;

  RoadSketch(long seed) {
    random = new SplittableRandom(seed);
    lane = between(3.9, 4.3);
    game.setSteps(random.nextInt(20, 31)).setDt(0.2).setClearanceBetweenSteps(chance(0.5));
    if (chance(0.5)) {
      game.getSafetyMarginBuilder().setDistance(between(0.05, 0.2));
    }
  }

  double between(double least, double most) {
    return random.nextDouble(least, most);
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  int pick(int count) {
    return random.nextInt(count);
  }

  /** Mostly cars, and some vans, buses and lorries. */
  double length() {
    return chance(0.7) ? between(4.5, 5.2) : between(5.2, LONGEST);
  }

  static double stoppingDistance(double speed) {
    return 0.6 * speed + speed * speed / (2 * SURE_BRAKING) + 3;
  }

  /** A bicycle near a place on a road, which wants to follow a route at about its speed. */
  void addVehicle(
      Carriageway road,
      double station,
      double offset,
      double length,
      double speed,
      List<Point> route) {
    Point at = road.at(station, offset + between(-0.1, 0.1));
    Player.Builder player = game.addPlayersBuilder();
    player
        .setId("v" + game.getPlayersCount())
        .setLength(length)
        .setWidth(1.8 + 0.7 * (length - 4.5) / (LONGEST - 4.5))
        .addAllState(
            List.of(at.getX(), at.getY(), road.heading(station) + between(-0.01, 0.01), speed))
        .addAllLastControl(List.of(Math.atan(0.6 * length * road.curvature()), 0.0));
    player.getModelBuilder().getBicycleBuilder().setFrontLength(0.3 * length);
    player.getModelBuilder().getBicycleBuilder().setRearLength(0.3 * length);
    player
        .getCostBuilder()
        .addAllControlWeights(List.of(between(10, 40), between(0.5, 2)))
        .addAllControlRateWeights(chance(0.5) ? List.of(between(1, 10), 0.1) : List.of())
        .getRouteBuilder()
        .addAllPoints(route)
        .setSpeed(speed * between(0.9, 1.25))
        .setLateralWeight(between(0.5, 2))
        .setHeadingWeight(between(2, 10))
        .setSpeedWeight(between(0.5, 2));
    double steeringRate = between(0.4, 0.8);
    player
        .getLimitsBuilder()
        .addAllControlMin(List.of(-0.6, -6.0))
        .addAllControlMax(List.of(0.6, 2.5))
        .addAllControlRateMin(List.of(-steeringRate, -10.0))
        .addAllControlRateMax(List.of(steeringRate, 10.0))
        .addAllStateMin(List.of(-NONE, -NONE, -NONE, 0.0));
  }

  /** A vehicle that keeps to its offset and its speed, whatever the players do. */
  void addTraffic(
      String name, Carriageway road, double station, double offset, double length, double speed) {
    MovingObstacle.Builder car = game.addObstaclesBuilder().getMovingBuilder();
    car.setName(name).setLength(length).setWidth(length > 5 ? 2.1 : 1.8);
    for (int time = 0; time <= (speed == 0 ? 0 : 12); time++) {
      double reached = station + speed * time;
      car.addPathBuilder()
          .setTime(time)
          .setPosition(road.at(reached, offset))
          .setHeading(road.heading(reached));
    }
  }

  /** Someone who walks straight across the road, from one side or the other. */
  void addPedestrian(Carriageway road, double station) {
    double side = chance(0.5) ? 1 : -1;
    double from = side * (lane + between(-1, 2));
    MovingObstacle.Builder walker = game.addObstaclesBuilder().getMovingBuilder();
    walker.setName("pedestrian").setRadius(0.35);
    walker.addPathBuilder().setPosition(road.at(station, from));
    walker.addPathBuilder().setTime(1).setPosition(road.at(station, from - side * between(1, 1.8)));
  }
}
