package dev.parley.cli.internal.study.strangers;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import dev.parley.cli.internal.simulation.drivers.Course;
import dev.parley.v1.Boundary;
import dev.parley.v1.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.locationtech.jts.math.Vector2D;

/** Draws a line on the road from straights, arcs and changes of lane. */
final class CourseSketch {
  private static final double STRAIGHT_SPACING = 10;
  private static final double BEND_SPACING = 1.5;
  private static final int SHIFT_PIECES = 12;

  private final List<Vector2D> points = new ArrayList<>();
  private Pose end;

  CourseSketch(Pose start) {
    end = start;
    points.add(start.position());
  }

  static CourseSketch from(double x, double y, double heading) {
    return new CourseSketch(new Pose(x, y, heading));
  }

  /** Straight along the x axis, or against it. */
  static Course lane(double fromX, double toX, double y) {
    return new Course(new ReferenceLine(List.of(new Vector2D(fromX, y), new Vector2D(toX, y))));
  }

  CourseSketch straight(double length) {
    int pieces = (int) Math.ceil(length / STRAIGHT_SPACING);
    return draw(pieces, 0, part -> new Vector2D(part * length, 0));
  }

  /** A positive angle turns left. */
  CourseSketch arc(double radius, double angle) {
    double left = Math.copySign(radius, angle);
    return draw(
        (int) Math.ceil(radius * Math.abs(angle) / BEND_SPACING),
        angle,
        part -> new Vector2D(left * Math.sin(part * angle), left * (1 - Math.cos(part * angle))));
  }

  /** Moves smoothly to the left, and ends parallel to where it began. */
  CourseSketch shift(double length, double left) {
    return draw(
        SHIFT_PIECES,
        0,
        part -> new Vector2D(part * length, left * (1 - Math.cos(Math.PI * part)) / 2));
  }

  private CourseSketch draw(int pieces, double turn, DoubleFunction<Vector2D> local) {
    for (int i = 1; i <= pieces; i++) {
      points.add(end.toWorld(local.apply((double) i / pieces)));
    }
    end = new Pose(points.get(points.size() - 1), end.heading() + turn);
    return this;
  }

  Course course() {
    return new Course(new ReferenceLine(points));
  }

  /** A road edge through x, y pairs. The road is on its left. */
  static Boundary edge(double... coordinates) {
    Boundary.Builder edge = Boundary.newBuilder();
    for (int i = 0; i < coordinates.length; i += 2) {
      edge.addPointsBuilder().setX(coordinates[i]).setY(coordinates[i + 1]);
    }
    return edge.build();
  }

  /** The two edges of a straight road along the x axis. */
  static List<Boundary> edges(double fromX, double toX, double rightY, double leftY) {
    return List.of(edge(fromX, rightY, toX, rightY), edge(toX, leftY, fromX, leftY));
  }

  /** The two edges of a road about a course. */
  static List<Boundary> corridor(Course course, double halfWidth) {
    List<Point> left = beside(course.line, halfWidth);
    Collections.reverse(left);
    return Stream.of(beside(course.line, -halfWidth), left)
        .map(side -> Boundary.newBuilder().addAllPoints(side).build())
        .toList();
  }

  private static List<Point> beside(ReferenceLine line, double left) {
    List<Vector2D> side = new ArrayList<>();
    for (int i = 0; i < line.points().size(); i++) {
      side.add(line.smoothPoseAt(line.arcLengthOf(i), 1).toWorld(0, left));
    }
    return points(new ReferenceLine(side).simplified(0.02));
  }

  static List<Point> points(ReferenceLine line) {
    List<Point> points = new ArrayList<>();
    line.points()
        .forEach(p -> points.add(Point.newBuilder().setX(p.getX()).setY(p.getY()).build()));
    return points;
  }
}
