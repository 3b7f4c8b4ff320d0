package dev.parley.server;

import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Limits;
import dev.parley.v1.MovingObstacle;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import dev.parley.v1.Route;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The same game of one planar player, in other coordinates and units. */
enum LoopFrame {
  AS_GIVEN(1, 0, 1, 0),
  MIRRORED(-1, 0, 1, 0),
  TURNED_AND_FAR(1, 2.5, 1, 5e6),
  SMALL(1, -1, 0.1, 0),
  LARGE_AND_MIRRORED(-1, 4, 20, 300);

  private final double side;
  private final double turn;
  private final double scale;
  private final double shift;

  LoopFrame(double side, double turn, double scale, double shift) {
    this.side = side;
    this.turn = turn;
    this.scale = scale;
    this.shift = shift;
  }

  /** For a car that follows a route, and has symmetric steering limits. */
  Game of(Game original) {
    Game.Builder game = original.toBuilder();
    Player.Builder car = game.getPlayersBuilder(0);
    Point.Builder at = Point.newBuilder().setX(car.getState(0)).setY(car.getState(1));
    move(at);
    car.setState(0, at.getX()).setState(1, at.getY()).setState(2, turn + side * car.getState(2));
    car.setState(3, scale * car.getState(3)).setRadius(scale * car.getRadius());
    car.setLength(scale * car.getLength()).setWidth(scale * car.getWidth());
    if (car.getModel().hasBicycle()) {
      var bicycle = car.getModelBuilder().getBicycleBuilder();
      bicycle.setFrontLength(scale * bicycle.getFrontLength());
      bicycle.setRearLength(scale * bicycle.getRearLength());
    }
    Limits.Builder limits = car.getLimitsBuilder();
    limits.setControlMin(1, scale * limits.getControlMin(1));
    limits.setControlMax(1, scale * limits.getControlMax(1));
    limits.setStateMin(3, scale * limits.getStateMin(3));
    limits.setStateMax(3, scale * limits.getStateMax(3));
    double area = scale * scale;
    car.getCostBuilder().setControlWeights(1, car.getCost().getControlWeights(1) / area);
    Route.Builder route = car.getCostBuilder().getRouteBuilder();
    route.getPointsBuilderList().forEach(this::move);
    route.setSpeed(scale * route.getSpeed()).setRounding(scale * route.getRounding());
    for (int i = 0; i < route.getSpeedsCount(); i++) {
      route.setSpeeds(i, scale * route.getSpeeds(i));
    }
    route.setLateralWeight(route.getLateralWeight() / area);
    route.setSpeedWeight(route.getSpeedWeight() / area);
    game.getObstaclesBuilderList().forEach(this::move);
    game.getBoundariesBuilderList().forEach(this::move);
    return game.build();
  }

  private void move(Point.Builder point) {
    double x = scale * point.getX();
    double y = scale * side * point.getY();
    point.setX(shift + x * Math.cos(turn) - y * Math.sin(turn));
    point.setY(shift + x * Math.sin(turn) + y * Math.cos(turn));
  }

  private void move(Obstacle.Builder obstacle) {
    if (obstacle.hasSphere()) {
      move(obstacle.getSphereBuilder().getCenterBuilder());
      obstacle.getSphereBuilder().setRadius(scale * obstacle.getSphere().getRadius());
    } else {
      MovingObstacle.Builder moving = obstacle.getMovingBuilder();
      moving.setLength(scale * moving.getLength()).setWidth(scale * moving.getWidth());
      moving.getPathBuilderList().forEach(waypoint -> move(waypoint.getPositionBuilder()));
    }
  }

  private void move(Boundary.Builder edge) {
    edge.getPointsBuilderList().forEach(this::move);
    if (side < 0) {
      List<Point> points = new ArrayList<>(edge.getPointsList());
      Collections.reverse(points);
      edge.clearPoints().addAllPoints(points);
    }
  }

  /** A car's state in the original game's terms. */
  double[] back(double[] state) {
    double x = (state[0] - shift) / scale;
    double y = (state[1] - shift) / scale;
    return new double[] {
      x * Math.cos(turn) + y * Math.sin(turn),
      side * (y * Math.cos(turn) - x * Math.sin(turn)),
      side * (state[2] - turn),
      state[3] / scale
    };
  }
}
