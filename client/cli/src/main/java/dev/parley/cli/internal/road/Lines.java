package dev.parley.cli.internal.road;

import dev.parley.cli.internal.geometry.Point;
import dev.parley.cli.internal.geometry.Polyline;
import dev.parley.cli.internal.geometry.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** Joins, extends and shifts centrelines. */
final class Lines {
  static final double SPACING = 0.5;

  private static final double LEAST_SPACING = 0.25;
  private static final double NORMAL_REACH = 3;

  private Lines() {}

  static Polyline joined(List<Lane> chain) {
    List<Point> points = new ArrayList<>(chain.get(0).centre.points());
    for (Lane lane : chain.subList(1, chain.size())) {
      // Its first point repeats the last, or nearly, which would make a kink.
      points.addAll(lane.centre.points().subList(1, lane.centre.points().size()));
    }
    return new Polyline(points).thinned(LEAST_SPACING);
  }

  /** Adds straight stretches, in the mean direction of each end. */
  static Polyline extended(Polyline line, double before, double after) {
    List<Point> points = new ArrayList<>();
    points.add(line.smoothPoseAt(0, Lane.HEADING_REACH).toWorld(new Point(-before, 0)));
    points.addAll(line.points());
    points.add(line.smoothPoseAt(line.length(), Lane.HEADING_REACH).toWorld(new Point(after, 0)));
    return new Polyline(points);
  }

  /** The frame in which sideways offsets from the line are measured. */
  static Pose frameAt(Polyline line, double s) {
    return line.smoothPoseAt(s, NORMAL_REACH);
  }

  /**
   * The line from an arc length on, moved to the left by a function of arc length up to another.
   */
  static List<Point> shifted(Polyline line, double from, double to, DoubleUnaryOperator offset) {
    List<Point> points = new ArrayList<>();
    for (double s : Polyline.stations(from, to, SPACING)) {
      points.add(frameAt(line, s).toWorld(new Point(0, offset.applyAsDouble(s))));
    }
    // Even past the end, a stretch follows, so that the line ends in its true direction.
    points.addAll(line.slice(to, Math.max(line.length(), to + NORMAL_REACH)).points());
    return points;
  }

  /** The line up to an arc length, and then the points. */
  static Polyline spliced(Polyline line, double until, List<Point> rest) {
    List<Point> points = new ArrayList<>(line.slice(0, until).points());
    points.addAll(rest);
    return new Polyline(points).thinned(LEAST_SPACING);
  }

  /** Rises from 0 at 0 to 1 at 1, level at both. */
  static double ease(double fraction) {
    double t = Math.max(0, Math.min(1, fraction));
    return t * t * (3 - 2 * t);
  }
}
