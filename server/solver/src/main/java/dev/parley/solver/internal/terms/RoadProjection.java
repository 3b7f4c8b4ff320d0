package dev.parley.solver.internal.terms;

/**
 * Projects a point onto the road: the points at least one radius to the left of a boundary. The
 * result touches one segment, or two where it is wedged in a concave corner.
 */
final class RoadProjection {
  private static final int MAX_ROUNDS = 24;
  private static final double PARALLEL = 1e-9;

  double x;
  double y;

  /** The segments that the projection touches; the second is −1 unless it is wedged. */
  int firstSegment;

  int secondSegment;

  private final Polyline polyline;

  private final Polyline.Contact first = new Polyline.Contact();
  private final Polyline.Contact second = new Polyline.Contact();
  private final Polyline.Contact intruder = new Polyline.Contact();

  // The best candidate of the current round, and the squared distance to it from the point.
  private double bestX;
  private double bestY;
  private double bestSquared;

  private double radius;

  RoadProjection(Polyline polyline) {
    this.polyline = polyline;
  }

  /** Projects q, which is off the road and has {@code closest} as its closest point. */
  void project(double qx, double qy, Polyline.Contact closest, double clearance) {
    radius = clearance;
    polyline.chooseSide(qx, qy, closest);
    x = qx + (radius - closest.distance) * closest.nx;
    y = qy + (radius - closest.distance) * closest.ny;
    firstSegment = closest.segment;
    secondSegment = -1;
    double rounding =
        1e-13 * (Math.abs(radius) + Math.abs(x) + Math.abs(y) + Math.abs(closest.distance));
    // Cutting planes: project onto the tangents of the segments that touch and the one that
    // intrudes.
    for (int round = 0; round < MAX_ROUNDS; round++) {
      polyline.closest(x, y, intruder);
      polyline.chooseSide(x, y, intruder);
      if (intruder.distance >= radius - rounding && round == 0) {
        return;
      }
      polyline.tangent(firstSegment, x, y, first);
      polyline.tangent(secondSegment < 0 ? firstSegment : secondSegment, x, y, second);
      if (!projectOntoTangents(qx - x, qy - y, rounding)) {
        return; // No room between them: the player is pushed off the closest alone.
      }
      x += bestX;
      y += bestY;
      if (Math.abs(bestX) + Math.abs(bestY) <= rounding) {
        return;
      }
    }
  }

  /** In coordinates about (x, y), the tangent of a contact is nᵀv ≥ radius − distance. */
  private boolean projectOntoTangents(double qx, double qy, double rounding) {
    bestSquared = Double.POSITIVE_INFINITY;
    tryEdge(first, qx, qy, rounding);
    tryEdge(second, qx, qy, rounding);
    tryEdge(intruder, qx, qy, rounding);
    if (bestSquared == Double.POSITIVE_INFINITY) {
      tryCorner(first, second, qx, qy, rounding);
      tryCorner(first, intruder, qx, qy, rounding);
      tryCorner(second, intruder, qx, qy, rounding);
    }
    return bestSquared < Double.POSITIVE_INFINITY;
  }

  private void tryEdge(Polyline.Contact edge, double qx, double qy, double rounding) {
    double depth = shortfall(edge, qx, qy);
    if (depth > 0) {
      offer(qx + depth * edge.nx, qy + depth * edge.ny, qx, qy, edge.segment, -1, rounding);
    }
  }

  private void tryCorner(
      Polyline.Contact a, Polyline.Contact b, double qx, double qy, double rounding) {
    double sine = a.nx * b.ny - a.ny * b.nx;
    if (Math.abs(sine) > PARALLEL) {
      double needA = radius - a.distance;
      double needB = radius - b.distance;
      double vx = (needA * b.ny - needB * a.ny) / sine;
      double vy = (needB * a.nx - needA * b.nx) / sine;
      offer(vx, vy, qx, qy, a.segment, b.segment, rounding);
    }
  }

  private void offer(double vx, double vy, double qx, double qy, int a, int b, double rounding) {
    double squared = (vx - qx) * (vx - qx) + (vy - qy) * (vy - qy);
    if (squared < bestSquared
        && shortfall(first, vx, vy) <= rounding
        && shortfall(second, vx, vy) <= rounding
        && shortfall(intruder, vx, vy) <= rounding) {
      bestSquared = squared;
      bestX = vx;
      bestY = vy;
      firstSegment = a;
      secondSegment = b;
    }
  }

  private double shortfall(Polyline.Contact tangent, double vx, double vy) {
    return radius - tangent.distance - (tangent.nx * vx + tangent.ny * vy);
  }
}
