package dev.parley.cli.internal.traffic;

import dev.parley.cli.internal.commonroad.Obstacle;
import dev.parley.cli.internal.geometry.Angles;
import dev.parley.cli.internal.geometry.Box;
import dev.parley.cli.internal.geometry.Circle;
import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polygon;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Region;
import dev.parley.cli.internal.geometry.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** An obstacle's shape, and the rectangle that bounds it. */
final class Body {
  private static final int MAX_HEADINGS_TRIED = 64;

  private final Obstacle obstacle;
  private final double turn;
  private final Box bounds;
  private final boolean isRound;

  Body(Obstacle obstacle) {
    this.obstacle = obstacle;
    List<Shape> parts = obstacle.body().parts();
    isRound = parts.size() == 1 && parts.get(0) instanceof Circle;
    // What stands still has no heading to respect, and is often drawn aslant in its own frame.
    turn = obstacle.isStatic() ? tightestTurn(obstacle.body()) : 0;
    bounds = boundsTurnedBy(obstacle.body(), turn);
  }

  private static double tightestTurn(Region body) {
    List<Point> edges = new ArrayList<>();
    for (Shape part : body.parts()) {
      if (part instanceof Polygon polygon) {
        for (int i = 0; i < polygon.corners().size(); i++) {
          edges.add(polygon.corner(i + 1).minus(polygon.corner(i)));
        }
      }
    }
    edges.sort(Comparator.comparingDouble(Point::norm).reversed());
    double best = 0;
    for (Point edge : edges.subList(0, Math.min(edges.size(), MAX_HEADINGS_TRIED))) {
      double turn = Math.IEEEremainder(edge.angle(), Math.PI);
      if (area(body, turn) < area(body, best) - 1e-6) {
        best = turn;
      }
    }
    return best;
  }

  private static double area(Region body, double turn) {
    Box box = boundsTurnedBy(body, turn);
    return box.sizeX() * box.sizeY();
  }

  private static Box boundsTurnedBy(Region body, double turn) {
    return body.placedAt(new Pose(Point.ORIGIN, -turn)).box();
  }

  Region outlineAt(Pose pose) {
    return obstacle.body().placedAt(pose);
  }

  Vehicle seenAt(Pose pose, double speed) {
    double heading = Angles.turn(0, pose.heading() + turn);
    Point centre = new Pose(pose.position(), heading).toWorld(bounds.centre());
    return new Vehicle(
        obstacle.id(),
        obstacle.type(),
        new Pose(centre, heading),
        speed,
        bounds.sizeX(),
        bounds.sizeY(),
        isRound,
        obstacle.isStatic(),
        outlineAt(pose));
  }
}
