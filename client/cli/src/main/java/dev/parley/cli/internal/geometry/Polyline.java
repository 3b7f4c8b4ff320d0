package dev.parley.cli.internal.geometry;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A line measured by arc length s. Before its start and past its end, it runs straight on. */
public final class Polyline {
  /** The nearest place on the line, and the distance from it: positive to the left. */
  public record Projection(double s, double offset) {}

  private static final double SAME_POINT = 1e-6;

  private final List<Point> points;
  private final double[] arcLengths;

  /** Drops repeated points. A single point becomes a very short line along the x axis. */
  public Polyline(List<Point> points) {
    List<Point> distinct = thin(points, SAME_POINT);
    if (distinct.size() == 1) {
      distinct.add(distinct.get(0).plus(new Point(SAME_POINT, 0)));
    }
    this.points = List.copyOf(distinct);
    arcLengths = new double[distinct.size()];
    for (int i = 1; i < arcLengths.length; i++) {
      arcLengths[i] = arcLengths[i - 1] + distinct.get(i).distanceTo(distinct.get(i - 1));
    }
  }

  private static List<Point> thin(List<Point> points, double spacing) {
    List<Point> kept = new ArrayList<>(List.of(points.get(0)));
    for (Point point : points) {
      if (point.distanceTo(kept.get(kept.size() - 1)) >= spacing) {
        kept.add(point);
      }
    }
    return kept;
  }

  public List<Point> points() {
    return points;
  }

  public double length() {
    return arcLengths[arcLengths.length - 1];
  }

  public double arcLengthOf(int pointIndex) {
    return arcLengths[pointIndex];
  }

  public Point pointAt(double s) {
    int i = segmentAt(s);
    double fraction = (s - arcLengths[i]) / (arcLengths[i + 1] - arcLengths[i]);
    return points.get(i).towards(points.get(i + 1), fraction);
  }

  /** Heads along the segment at s, so the heading jumps at corners. */
  public Pose poseAt(double s) {
    int i = segmentAt(s);
    return new Pose(pointAt(s), points.get(i + 1).minus(points.get(i)).angle());
  }

  /** Heads along the chord of the line within reach of s, which evens out corners and noise. */
  public Pose smoothPoseAt(double s, double reach) {
    double middle = Math.max(0, Math.min(length(), s));
    Point behind = pointAt(Math.max(0, middle - reach));
    Point ahead = pointAt(Math.min(length(), middle + reach));
    return new Pose(pointAt(s), ahead.minus(behind).angle());
  }

  /** The mean curvature within about twice the reach of s: positive in a left turn. */
  public double curvatureAt(double s, double reach) {
    Point here = pointAt(s);
    double before = here.minus(pointAt(s - reach)).angle();
    return Angles.turn(before, pointAt(s + reach).minus(here).angle()) / reach;
  }

  public Projection project(Point point) {
    return project(point, 0, length());
  }

  /** Considers only arc lengths in the range, which may reach past the ends. */
  public Projection project(Point point, double from, double to) {
    int first = segmentAt(from);
    int last = segmentAt(to);
    double bestS = from;
    double bestOffset = Double.POSITIVE_INFINITY;
    for (int i = first; i <= last; i++) {
      Point along = points.get(i + 1).minus(points.get(i));
      along = along.times(1 / along.norm());
      Point relative = point.minus(points.get(i));
      double low = i == first ? from : arcLengths[i];
      double high = i == last ? to : arcLengths[i + 1];
      double s = Math.max(low, Math.min(high, arcLengths[i] + along.dot(relative)));
      double distance = relative.distanceTo(along.times(s - arcLengths[i]));
      if (distance < Math.abs(bestOffset)) {
        bestS = s;
        bestOffset = Math.copySign(distance, along.cross(relative));
      }
    }
    return new Projection(bestS, bestOffset);
  }

  /** Stays on the right stretch of a line that loops or crosses itself. */
  public Projection projectNear(Point point, double s, double reach) {
    return project(point, s - reach, s + reach);
  }

  /** The stretch between two arc lengths, which may lie past the ends. */
  public Polyline slice(double from, double to) {
    List<Point> slice = new ArrayList<>(List.of(pointAt(from)));
    slice.addAll(points.subList(segmentAt(from) + 1, segmentAt(Math.max(from, to)) + 1));
    slice.add(pointAt(to));
    return new Polyline(slice);
  }

  /** Drops points that crowd the one before. The ends stay. */
  public Polyline thinned(double spacing) {
    List<Point> kept = thin(points, spacing);
    if (kept.size() > 1) {
      kept.remove(kept.size() - 1);
    }
    kept.add(points.get(points.size() - 1));
    return new Polyline(kept);
  }

  /** Drops points while staying within the tolerance, by Douglas and Peucker's method. */
  public Polyline simplified(double tolerance) {
    List<Point> kept = new ArrayList<>(List.of(points.get(0)));
    Deque<Integer> ends = new ArrayDeque<>(List.of(points.size() - 1));
    int start = 0;
    while (!ends.isEmpty()) {
      int end = ends.element();
      int farthest = end;
      double greatest = tolerance;
      for (int i = start + 1; i < end; i++) {
        double distance = points.get(i).distanceToSegment(points.get(start), points.get(end));
        if (distance > greatest) {
          farthest = i;
          greatest = distance;
        }
      }
      if (farthest == end) {
        start = ends.pop();
        kept.add(points.get(start));
      } else {
        ends.push(farthest);
      }
    }
    return new Polyline(kept);
  }

  /** Evenly spaced arc lengths from one to another, both included, at most the spacing apart. */
  public static double[] stations(double from, double to, double spacing) {
    int steps = Math.max(1, (int) Math.ceil((to - from) / spacing));
    double[] stations = new double[steps + 1];
    Arrays.setAll(stations, i -> from + (to - from) * i / steps);
    return stations;
  }

  private int segmentAt(double s) {
    int found = Arrays.binarySearch(arcLengths, s);
    return Math.max(0, Math.min(arcLengths.length - 2, found >= 0 ? found : -found - 2));
  }
}
