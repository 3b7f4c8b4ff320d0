package dev.parley.cli.internal.road.map;

import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.ReferenceLine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.locationtech.jts.math.Vector2D;

/** Joins, extends and shifts centrelines. */
final class Centrelines {
  static final double SPACING = 0.5;

  private static final double LEAST_SPACING = 0.25;
  private static final double NORMAL_REACH = 3;

  private Centrelines() {}

  static ReferenceLine joined(List<Lane> chain) {
    List<Vector2D> points = new ArrayList<>(chain.get(0).centre.points());
    for (Lane lane : chain.subList(1, chain.size())) {
      // Its first point repeats the last, or nearly, which would make a kink.
      points.addAll(lane.centre.points().subList(1, lane.centre.points().size()));
    }
    return new ReferenceLine(points).thinned(LEAST_SPACING);
  }

  /** Adds straight stretches, in the mean direction of each end. */
  static ReferenceLine extended(ReferenceLine line, double before, double after) {
    List<Vector2D> points = new ArrayList<>();
    points.add(line.smoothPoseAt(0, Lane.HEADING_REACH).toWorld(-before, 0));
    points.addAll(line.points());
    points.add(line.smoothPoseAt(line.length(), Lane.HEADING_REACH).toWorld(after, 0));
    return new ReferenceLine(points);
  }

  /** The frame in which sideways offsets from the line are measured. */
  static Pose frameAt(ReferenceLine line, double s) {
    return line.smoothPoseAt(s, NORMAL_REACH);
  }

  /**
   * The line from an arc length on, moved to the left by a function of arc length up to another.
   */
  static List<Vector2D> shifted(
      ReferenceLine line, double from, double to, DoubleUnaryOperator offset) {
    List<Vector2D> points = new ArrayList<>();
    for (double s : ReferenceLine.stations(from, to, SPACING)) {
      points.add(frameAt(line, s).toWorld(0, offset.applyAsDouble(s)));
    }
    // Even past the end, a stretch follows, so that the line ends in its true direction.
    points.addAll(line.slice(to, Math.max(line.length(), to + NORMAL_REACH)).points());
    return points;
  }

  /** The line up to an arc length, and then the points. */
  static ReferenceLine spliced(ReferenceLine line, double until, List<Vector2D> rest) {
    List<Vector2D> points = new ArrayList<>(line.slice(0, until).points());
    points.addAll(rest);
    return new ReferenceLine(points).thinned(LEAST_SPACING);
  }

  /** Rises from 0 at 0 to 1 at 1, level at both. */
  static double ease(double fraction) {
    double t = Math.max(0, Math.min(1, fraction));
    return t * t * (3 - 2 * t);
  }
}
