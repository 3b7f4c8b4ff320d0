package dev.parley.solver.internal.escape;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Outline;
import dev.parley.solver.internal.belief.Reach;
import dev.parley.solver.internal.belief.Way;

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

  /** Puts it where a way was last moved to. */
  void place(Way way) {
    x = way.x;
    y = way.y;
    cos = way.cos;
    sin = way.sin;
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

  /**
   * Between the two lines along their middles that hold their discs' centres, if these do not
   * cross.
   */
  double distanceBetweenAxes(double half, Box other, double otherHalf) {
    return Math.sqrt(
        Math.min(
            squaredFromEnds(half, other, otherHalf), other.squaredFromEnds(otherHalf, this, half)));
  }

  private double squaredFromEnds(double half, Box other, double otherHalf) {
    double fromX = x - other.x + otherHalf * other.cos;
    double fromY = y - other.y + otherHalf * other.sin;
    double dx = 2 * otherHalf * other.cos;
    double dy = 2 * otherHalf * other.sin;
    return Math.min(
        Reach.squaredToSegment(fromX + half * cos, fromY + half * sin, dx, dy),
        Reach.squaredToSegment(fromX - half * cos, fromY - half * sin, dx, dy));
  }

  private double gapAlong(double ex, double ey, double dx, double dy, Box other) {
    return Math.abs(ex * dx + ey * dy) - extent(ex, ey) - other.extent(ex, ey);
  }

  private double extent(double ex, double ey) {
    return halfLength * Math.abs(ex * cos + ey * sin) + halfWidth * Math.abs(ey * cos - ex * sin);
  }
}
