package dev.parley.cli.internal.report.playback;

import dev.parley.cli.internal.text.Text;
import dev.parley.v1.Boundary;
import dev.parley.v1.Cylinder;
import dev.parley.v1.Game;
import dev.parley.v1.Obstacle;
import dev.parley.v1.Player;
import dev.parley.v1.Point;
import dev.parley.v1.Route;
import dev.parley.v1.Sphere;
import dev.parley.v1.Wall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes what stands still in a game: boundaries, routes and fixed obstacles. */
final class SceneryEncoder {
  private final Rounding rounding;
  private final SharedValues shapes = new SharedValues();

  SceneryEncoder(Rounding rounding) {
    this.rounding = rounding;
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
        () -> Map.of("kind", kind, "owner", owner, "points", rounding.level(points)));
  }

  private Object fixed(String owner, Obstacle obstacle) {
    Sphere ball = obstacle.getSphere();
    Cylinder post = obstacle.getCylinder();
    Wall wall = obstacle.getWall();
    return switch (obstacle.getShapeCase()) {
      case SPHERE ->
          solid("sphere", owner, ball.getCenter(), Point.getDefaultInstance(), ball.getRadius());
      case CYLINDER -> solid("cylinder", owner, post.getPoint(), post.getAxis(), post.getRadius());
      case WALL -> solid("wall", owner, wall.getPoint(), wall.getNormal(), 0);
      case MOVING, SHAPE_NOT_SET -> throw new IllegalArgumentException("not a fixed obstacle");
    };
  }

  private Object solid(String kind, String owner, Point point, Point direction, double radius) {
    return Map.of(
        "kind", kind,
        "owner", owner,
        "point", rounding.point(point),
        "direction", new double[] {direction.getX(), direction.getY(), direction.getZ()},
        "radius", radius);
  }
}
