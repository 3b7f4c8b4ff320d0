package dev.parley.cli.internal.report;

import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Boundary;
import dev.parley.v1.Game;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import dev.parley.v1.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes what stands still in a game: boundaries, routes and fixed obstacles. */
final class SceneryEncoder {
  private final Digits digits;
  private final Pool shapes = new Pool();

  SceneryEncoder(Digits digits) {
    this.digits = digits;
  }

  List<Object> shapes() {
    return shapes.values();
  }

  /** The places of a game's shapes. */
  List<Integer> encode(Game game) {
    List<Integer> places = new ArrayList<>();
    add(places, "", game.getBoundariesList(), game.getObstaclesList());
    for (Player player : game.getPlayersList()) {
      String owner = Text.printable(player.getId());
      add(places, owner, player.getBoundariesList(), player.getObstaclesList());
      if (player.getCost().hasRoute()) {
        Route route = player.getCost().getRoute();
        places.add(line("route", owner, route.getPointsList()));
      }
    }
    return places;
  }

  private void add(
      List<Integer> places, String owner, List<Boundary> boundaries, List<Obstacle> obstacles) {
    boundaries.forEach(edge -> places.add(line("boundary", owner, edge.getPointsList())));
    for (Obstacle obstacle : obstacles) {
      if (!obstacle.hasMoving()) {
        places.add(shapes.place(List.of(owner, obstacle), () -> fixed(owner, obstacle)));
      }
    }
  }

  private int line(String kind, String owner, List<Point> points) {
    return shapes.place(
        List.of(kind, owner, points),
        () -> Map.of("kind", kind, "owner", owner, "points", digits.level(points)));
  }

  private Object fixed(String owner, Obstacle obstacle) {
    return switch (obstacle.getShapeCase()) {
      case SPHERE ->
          solid(
              "sphere",
              owner,
              obstacle.getSphere().getCenter(),
              Point.getDefaultInstance(),
              obstacle.getSphere().getRadius());
      case CYLINDER ->
          solid(
              "cylinder",
              owner,
              obstacle.getCylinder().getPoint(),
              obstacle.getCylinder().getAxis(),
              obstacle.getCylinder().getRadius());
      case WALL ->
          solid("wall", owner, obstacle.getWall().getPoint(), obstacle.getWall().getNormal(), 0);
      case MOVING, SHAPE_NOT_SET -> throw new IllegalArgumentException("not a fixed obstacle");
    };
  }

  private Object solid(String kind, String owner, Point point, Point direction, double radius) {
    return Map.of(
        "kind", kind,
        "owner", owner,
        "point", digits.point(point),
        "direction", new double[] {direction.getX(), direction.getY(), direction.getZ()},
        "radius", radius);
  }
}
