package dev.parley.cli.internal.judge;

import dev.parley.cli.internal.geometry.Convex;
import dev.parley.cli.internal.geometry.Pose;
import dev.parley.cli.internal.geometry.Vectors;
import dev.parley.cli.internal.world.Body;
import dev.parley.v1.Boundary;
import dev.parley.v1.Point;
import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;
import org.locationtech.jts.math.Vector2D;

/** A polyline with the road on its left. */
final class BoundaryLine implements Hazard {
  private final List<LineSegment> segments = new ArrayList<>();

  BoundaryLine(Boundary boundary) {
    for (int i = 1; i < boundary.getPointsCount(); i++) {
      Point from = boundary.getPoints(i - 1);
      Point to = boundary.getPoints(i);
      segments.add(new LineSegment(from.getX(), from.getY(), to.getX(), to.getY()));
    }
    segments.removeIf(segment -> segment.getLength() == 0);
  }

  @Override
  public double distance(Body body, Pose pose, double time) {
    if (!body.isLong()) {
      return signedDistance(pose.position());
    }
    List<Vector2D> corners = body.corners(pose);
    double gap = corners.stream().mapToDouble(this::signedDistance).min().orElseThrow();
    // With all four corners on the road, a bend or an end of the edge can still be in its side.
    Coordinate centre = pose.position().toCoordinate();
    for (LineSegment segment : segments) {
      if (distance(segment, centre) - body.halfDiagonal() < gap) {
        List<Vector2D> ends = List.of(new Vector2D(segment.p0), new Vector2D(segment.p1));
        gap = Math.min(gap, Convex.gap(corners, ends));
      }
    }
    return gap + body.halfWidth();
  }

  /** Without LineSegment.distance, whose hypot is slow. */
  private static double distance(LineSegment segment, Coordinate point) {
    Coordinate nearest = segment.pointAlong(segment.segmentFraction(point));
    return Math.sqrt(new Vector2D(nearest, point).lengthSquared());
  }

  /** The distance in plan view: negative on the right, unless one of the two ends is nearest. */
  double signedDistance(Vector2D position) {
    Coordinate point = position.toCoordinate();
    double least = Double.POSITIVE_INFINITY;
    int nearest = 0;
    for (int i = 0; i < segments.size(); i++) {
      double distance = distance(segments.get(i), point);
      if (distance < least) {
        least = distance;
        nearest = i;
      }
    }
    return Double.isInfinite(least) || isOnRoad(point, nearest) ? least : -least;
  }

  private boolean isOnRoad(Coordinate point, int nearest) {
    double fraction = segments.get(nearest).segmentFraction(point);
    if (fraction > 0 && fraction < 1) {
      return segments.get(nearest).orientationIndex(point) >= 0;
    }
    int next = fraction == 0 ? nearest : nearest + 1;
    if (next == 0 || next == segments.size()) {
      return true;
    }
    // Round a sharp corner either segment alone can give the wrong side; their mean cannot.
    Vector2D mean = direction(next - 1).add(direction(next));
    return Vectors.cross(mean, new Vector2D(segments.get(next).p0, point)) >= 0;
  }

  private Vector2D direction(int segment) {
    return new Vector2D(segments.get(segment).p0, segments.get(segment).p1).normalize();
  }
}
