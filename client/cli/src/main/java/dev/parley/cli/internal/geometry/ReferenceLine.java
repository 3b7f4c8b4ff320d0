package dev.parley.cli.internal.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.math.Vector2D;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** A line measured by arc length s. Before its start and past its end, it runs straight on. */
public final class ReferenceLine {
  /** The nearest place on the line, and the distance from it: positive to the left. */
  public record FrenetPoint(double s, double offset) {}

  private static final double SAME_POINT = 1e-6;

  private final List<Vector2D> points;
  private final List<Vector2D> directions = new ArrayList<>();
  private final double[] arcLengths;

  /** Drops repeated points. A single point becomes a very short line along the x axis. */
  public ReferenceLine(List<Vector2D> points) {
    List<Vector2D> distinct = thin(points, SAME_POINT);
    if (distinct.size() == 1) {
      distinct.add(distinct.get(0).add(new Vector2D(SAME_POINT, 0)));
    }
    this.points = List.copyOf(distinct);
    arcLengths = new double[distinct.size()];
    for (int i = 1; i < arcLengths.length; i++) {
      Vector2D segment = distinct.get(i).subtract(distinct.get(i - 1));
      double length = Math.sqrt(segment.lengthSquared());
      directions.add(segment.multiply(1 / length));
      arcLengths[i] = arcLengths[i - 1] + length;
    }
  }

  private static List<Vector2D> thin(List<Vector2D> points, double spacing) {
    List<Vector2D> kept = new ArrayList<>(List.of(points.get(0)));
    for (Vector2D point : points) {
      if (point.distance(kept.get(kept.size() - 1)) >= spacing) {
        kept.add(point);
      }
    }
    return kept;
  }

  public List<Vector2D> points() {
    return points;
  }

  public double length() {
    return arcLengths[arcLengths.length - 1];
  }

  public double arcLengthOf(int pointIndex) {
    return arcLengths[pointIndex];
  }

  public Vector2D pointAt(double s) {
    int i = segmentAt(s);
    double fraction = (s - arcLengths[i]) / (arcLengths[i + 1] - arcLengths[i]);
    return Vectors.between(points.get(i), points.get(i + 1), fraction);
  }

  /** Heads along the segment at s, so the heading jumps at corners. */
  public Pose poseAt(double s) {
    return new Pose(pointAt(s), directions.get(segmentAt(s)).angle());
  }

  /** Heads along the chord of the line within reach of s, which evens out corners and noise. */
  public Pose smoothPoseAt(double s, double reach) {
    double middle = Math.max(0, Math.min(length(), s));
    Vector2D behind = pointAt(Math.max(0, middle - reach));
    Vector2D ahead = pointAt(Math.min(length(), middle + reach));
    return new Pose(pointAt(s), ahead.subtract(behind).angle());
  }

  /** The mean curvature within about twice the reach of s: positive in a left turn. */
  public double curvatureAt(double s, double reach) {
    Vector2D here = pointAt(s);
    double before = here.subtract(pointAt(s - reach)).angle();
    return Angles.turn(before, pointAt(s + reach).subtract(here).angle()) / reach;
  }

  public FrenetPoint project(Vector2D point) {
    return project(point, 0, length());
  }

  /** Considers only arc lengths in the range, which may reach past the ends. */
  public FrenetPoint project(Vector2D point, double from, double to) {
    int first = segmentAt(from);
    int last = segmentAt(to);
    double bestS = from;
    double bestOffset = Double.POSITIVE_INFINITY;
    for (int i = first; i <= last; i++) {
      Vector2D along = directions.get(i);
      Vector2D relative = point.subtract(points.get(i));
      double low = i == first ? from : arcLengths[i];
      double high = i == last ? to : arcLengths[i + 1];
      double s = Math.max(low, Math.min(high, arcLengths[i] + along.dot(relative)));
      // Without Vector2D.distance, whose hypot is slow.
      double distance =
          Math.sqrt(relative.subtract(along.multiply(s - arcLengths[i])).lengthSquared());
      if (distance < Math.abs(bestOffset)) {
        bestS = s;
        bestOffset = Math.copySign(distance, Vectors.cross(along, relative));
      }
    }
    return new FrenetPoint(bestS, bestOffset);
  }

  /** Stays on the right stretch of a line that loops or crosses itself. */
  public FrenetPoint projectNear(Vector2D point, double s, double reach) {
    return project(point, s - reach, s + reach);
  }

  /** The stretch between two arc lengths, which may lie past the ends. */
  public ReferenceLine slice(double from, double to) {
    List<Vector2D> slice = new ArrayList<>(List.of(pointAt(from)));
    slice.addAll(points.subList(segmentAt(from) + 1, segmentAt(Math.max(from, to)) + 1));
    slice.add(pointAt(to));
    return new ReferenceLine(slice);
  }

  /** Drops points that crowd the one before. The ends stay. */
  public ReferenceLine thinned(double spacing) {
    List<Vector2D> kept = thin(points, spacing);
    if (kept.size() > 1) {
      kept.remove(kept.size() - 1);
    }
    kept.add(points.get(points.size() - 1));
    return new ReferenceLine(kept);
  }

  /** Drops points while staying within the tolerance, by Douglas and Peucker's method. */
  public ReferenceLine simplified(double tolerance) {
    Geometry kept = DouglasPeuckerSimplifier.simplify(geometry(), tolerance);
    return new ReferenceLine(Arrays.stream(kept.getCoordinates()).map(Vector2D::new).toList());
  }

  /** Whether they touch or cross between their ends. */
  public boolean intersects(ReferenceLine other) {
    return geometry().intersects(other.geometry());
  }

  private Geometry geometry() {
    return Figure.JTS.createLineString(
        points.stream().map(Vector2D::toCoordinate).toArray(Coordinate[]::new));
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
