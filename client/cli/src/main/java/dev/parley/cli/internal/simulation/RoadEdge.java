package dev.parley.cli.internal.simulation;

import dev.parley.v1.Boundary;
import dev.parley.v1.Point;
import java.util.ArrayList;
import java.util.List;

/** A polyline with the road on its left. */
final class RoadEdge implements Hazard {
  private final List<Vector> corners = new ArrayList<>();

  RoadEdge(Boundary boundary) {
    for (Point point : boundary.getPointsList()) {
      Vector corner = new Vector(point.getX(), point.getY(), 0);
      if (corners.isEmpty() || corner.minus(corners.get(corners.size() - 1)).length() > 0) {
        corners.add(corner);
      }
    }
  }

  @Override
  public double distance(Body body, Pose pose, double time) {
    if (!body.isLong()) {
      return signedDistance(pose.position());
    }
    List<Vector> outline = body.outline(pose);
    double gap = outline.stream().mapToDouble(this::signedDistance).min().orElseThrow();
    // With all four corners on the road, a bend or an end of the edge can still be in its side.
    double reach = body.halfDiagonal();
    for (int i = 0; i + 1 < corners.size(); i++) {
      if (Convex.toSegment(pose.position(), corners.get(i), corners.get(i + 1)) - reach < gap) {
        gap = Math.min(gap, Convex.gap(outline, corners.subList(i, i + 2)));
      }
    }
    return gap + body.halfWidth();
  }

  /** The distance in plan view: negative on the right, unless one of the two ends is nearest. */
  double signedDistance(Vector position) {
    Vector p = new Vector(position.x(), position.y(), 0);
    double distance = Double.POSITIVE_INFINITY;
    int segment = 0;
    double fraction = 0;
    for (int i = 0; i + 1 < corners.size(); i++) {
      Vector a = corners.get(i).minus(p);
      Vector b = corners.get(i + 1).minus(p);
      double t = Vector.nearestFraction(a, b);
      double to = a.times(1 - t).plus(b.times(t)).length();
      if (to < distance) {
        distance = to;
        segment = i;
        fraction = t;
      }
    }
    if (distance == Double.POSITIVE_INFINITY) {
      return distance;
    }
    if (fraction > 0 && fraction < 1) {
      return isLeft(p, segment, direction(segment)) ? distance : -distance;
    }
    int corner = fraction == 0 ? segment : segment + 1;
    if (corner == 0 || corner == corners.size() - 1) {
      return distance;
    }
    // Round a sharp corner either segment alone can give the wrong side; their mean cannot.
    return isLeft(p, corner, direction(corner - 1).plus(direction(corner))) ? distance : -distance;
  }

  private Vector direction(int segment) {
    return corners.get(segment + 1).minus(corners.get(segment)).unit();
  }

  private boolean isLeft(Vector p, int corner, Vector direction) {
    return direction.cross(p.minus(corners.get(corner))).z() >= 0;
  }
}
