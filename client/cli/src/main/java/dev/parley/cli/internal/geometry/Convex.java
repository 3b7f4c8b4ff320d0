package dev.parley.cli.internal.geometry;

import java.util.List;
import org.locationtech.jts.algorithm.Distance;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.math.Vector2D;

/** The depth of an overlap, which JTS does not measure. A segment and a point count as polygons. */
public final class Convex {
  private Convex() {}

  /** The distance; where they overlap, minus the length of the shortest move that parts them. */
  public static double gap(List<Vector2D> a, List<Vector2D> b) {
    double separation = Math.max(separation(a, b), separation(b, a));
    return separation <= 0 && Double.isFinite(separation)
        ? separation
        : Math.min(cornerToSide(a, b), cornerToSide(b, a));
  }

  /** The widest gap across or along a side of {@code a}. Along matters only if it has no area. */
  private static double separation(List<Vector2D> a, List<Vector2D> b) {
    double widest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < a.size(); i++) {
      Vector2D side = a.get((i + 1) % a.size()).subtract(a.get(i));
      if (side.lengthSquared() > 0) {
        Vector2D along = side.normalize();
        Vector2D across = along.rotateByQuarterCircle(1);
        widest = Math.max(widest, Math.max(gapAlong(along, a, b), gapAlong(across, a, b)));
      }
    }
    return widest;
  }

  private static double gapAlong(Vector2D axis, List<Vector2D> a, List<Vector2D> b) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Vector2D p : a) {
      for (Vector2D q : b) {
        double offset = q.subtract(p).dot(axis);
        least = Math.min(least, offset);
        most = Math.max(most, offset);
      }
    }
    return Math.max(least, -most);
  }

  private static double cornerToSide(List<Vector2D> corners, List<Vector2D> polygon) {
    Coordinate[] ring = Figure.ring(polygon);
    double least = Double.POSITIVE_INFINITY;
    for (Vector2D corner : corners) {
      least = Math.min(least, Distance.pointToSegmentString(corner.toCoordinate(), ring));
    }
    return least;
  }
}
