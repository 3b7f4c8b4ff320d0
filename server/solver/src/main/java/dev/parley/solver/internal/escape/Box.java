package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Outline;

/** A rectangle in the plane, grown by a radius. */
final class Box {
  double x;
  double y;
  double cos;
  double sin;
  double halfLength;
  double halfWidth;
  double radius;

  void shape(Outline outline) {
    halfLength = 0.5 * outline.length();
    halfWidth = 0.5 * outline.width();
    radius = outline.radius();
  }

  /** Puts it a share of the way from one footprint to the next. */
  void place(Footprints prints, int i, double share) {
    x = prints.x[i] + share * (prints.x[i + 1] - prints.x[i]);
    y = prints.y[i] + share * (prints.y[i + 1] - prints.y[i]);
    cos = prints.cos[i] + share * (prints.cos[i + 1] - prints.cos[i]);
    sin = prints.sin[i] + share * (prints.sin[i + 1] - prints.sin[i]);
    double length = Math.sqrt(cos * cos + sin * sin);
    cos = length > 0 ? cos / length : 1;
    sin = length > 0 ? sin / length : 0;
  }

  /**
   * No more than the distance between the two, by separating axes. Negative if they may overlap.
   */
  double gapTo(Box other) {
    double dx = other.x - x;
    double dy = other.y - y;
    double gap = Math.max(gapAlong(cos, sin, dx, dy, other), gapAlong(-sin, cos, dx, dy, other));
    gap = Math.max(gap, gapAlong(other.cos, other.sin, dx, dy, other));
    gap = Math.max(gap, gapAlong(-other.sin, other.cos, dx, dy, other));
    double distance = Math.sqrt(dx * dx + dy * dy);
    if (distance > 0) {
      gap = Math.max(gap, gapAlong(dx / distance, dy / distance, dx, dy, other));
    }
    return gap - radius - other.radius;
  }

  private double gapAlong(double ex, double ey, double dx, double dy, Box other) {
    return Math.abs(ex * dx + ey * dy) - extent(ex, ey) - other.extent(ex, ey);
  }

  private double extent(double ex, double ey) {
    return halfLength * Math.abs(ex * cos + ey * sin) + halfWidth * Math.abs(ey * cos - ex * sin);
  }
}
