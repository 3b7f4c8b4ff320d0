package dev.parley.cli.internal.study.roads;

import dev.parley.v1.Boundary;
import dev.parley.v1.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A road of constant curvature through the origin. A place on it is a station along its middle, and
 * an offset to the left.
 *
 * @param bearing of the road at the origin
 */
record Carriageway(double bearing, double curvature) {
  /** Between the points of a line. */
  private static final double SPACING = 5;

  double heading(double station) {
    return bearing + curvature * station;
  }

  Point at(double station, double offset) {
    double half = curvature * station / 2;
    double chord = half == 0 ? station : station * Math.sin(half) / half;
    return Point.newBuilder()
        .setX(chord * Math.cos(bearing + half) - offset * Math.sin(heading(station)))
        .setY(chord * Math.sin(bearing + half) + offset * Math.cos(heading(station)))
        .build();
  }

  List<Point> line(double from, double to, DoubleUnaryOperator offset) {
    int pieces = (int) Math.ceil(Math.abs(to - from) / SPACING);
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= pieces; i++) {
      double station = from + (to - from) * i / pieces;
      points.add(at(station, offset.applyAsDouble(station)));
    }
    return points;
  }

  /** The road is on the left of the way from {@code from} to {@code to}. */
  Boundary edge(double from, double to, DoubleUnaryOperator offset) {
    return Boundary.newBuilder().addAllPoints(line(from, to, offset)).build();
  }

  /** The same road for those who come the other way. */
  Carriageway reversed() {
    return new Carriageway(bearing + Math.PI, -curvature);
  }
}
