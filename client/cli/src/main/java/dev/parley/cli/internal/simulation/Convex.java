package dev.parley.cli.internal.simulation;

import java.util.List;

/** Distances between convex polygons in plan view. A segment and a point count as polygons. */
final class Convex {
  private Convex() {}

  /** Where they overlap, minus the length of the shortest move that parts them. */
  static double gap(List<Vector> a, List<Vector> b) {
    double separation = Math.max(separation(a, b), separation(b, a));
    return separation <= 0 && Double.isFinite(separation)
        ? separation
        : Math.min(cornerToSide(a, b), cornerToSide(b, a));
  }

  /** The widest gap across or along a side of {@code a}. Along matters only if it has no area. */
  private static double separation(List<Vector> a, List<Vector> b) {
    double widest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < a.size(); i++) {
      Vector side = a.get((i + 1) % a.size()).minus(a.get(i)).level();
      if (side.length() > 0) {
        Vector along = side.unit();
        Vector across = new Vector(-along.y(), along.x(), 0);
        widest = Math.max(widest, Math.max(gapAlong(along, a, b), gapAlong(across, a, b)));
      }
    }
    return widest;
  }

  private static double gapAlong(Vector axis, List<Vector> a, List<Vector> b) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (Vector p : a) {
      for (Vector q : b) {
        double offset = q.minus(p).dot(axis);
        least = Math.min(least, offset);
        most = Math.max(most, offset);
      }
    }
    return Math.max(least, -most);
  }

  private static double cornerToSide(List<Vector> corners, List<Vector> polygon) {
    double least = Double.POSITIVE_INFINITY;
    for (Vector corner : corners) {
      for (int i = 0; i < polygon.size(); i++) {
        least =
            Math.min(
                least, toSegment(corner, polygon.get(i), polygon.get((i + 1) % polygon.size())));
      }
    }
    return least;
  }

  static double toSegment(Vector point, Vector from, Vector to) {
    Vector a = from.minus(point).level();
    Vector b = to.minus(point).level();
    double t = Vector.nearestFraction(a, b);
    return a.times(1 - t).plus(b.times(t)).length();
  }
}
