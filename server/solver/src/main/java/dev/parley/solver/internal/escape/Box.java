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
    if (share != 0) {
      double length = Math.sqrt(cos * cos + sin * sin);
      cos = length > 0 ? cos / length : 1;
      sin = length > 0 ? sin / length : 0;
    }
  }

  /**
   * No more than the distance between the two, by separating axes. Negative if they may overlap.
   */
  double gapTo(Box other) {
    double dx = other.x - x;
    double dy = other.y - y;
    // The offset in each one's frame, and the angle between the two.
    double ahead = Math.abs(dx * cos + dy * sin);
    double aside = Math.abs(dy * cos - dx * sin);
    double otherAhead = Math.abs(dx * other.cos + dy * other.sin);
    double otherAside = Math.abs(dy * other.cos - dx * other.sin);
    double c = Math.abs(cos * other.cos + sin * other.sin);
    double s = Math.abs(cos * other.sin - sin * other.cos);
    double gap =
        Math.max(
            gapAlongOwnAxes(ahead, aside, c, s, other),
            other.gapAlongOwnAxes(otherAhead, otherAside, c, s, this));
    double squared = dx * dx + dy * dy;
    if (squared > 0) {
      double extents =
          halfLength * ahead
              + halfWidth * aside
              + other.halfLength * otherAhead
              + other.halfWidth * otherAside;
      gap = Math.max(gap, (squared - extents) / Math.sqrt(squared));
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

  private double gapAlongOwnAxes(double ahead, double aside, double c, double s, Box other) {
    return Math.max(
        ahead - halfLength - other.halfLength * c - other.halfWidth * s,
        aside - halfWidth - other.halfLength * s - other.halfWidth * c);
  }
}
