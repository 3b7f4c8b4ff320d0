package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Point;
import java.util.Arrays;
import java.util.List;

/**
 * A leg of a route with its corners rounded, so that its heading and curvature are continuous: the
 * polyline, averaged over a triangle of half-width h.
 *
 * <pre>c(s) = polyline(s) + Σ(corners within h) (change of slope) · (h − |s − s_corner|)³ / 6h²
 * </pre>
 *
 * Positions are measured from an origin near the route. The fields hold the result of the last
 * {@link #moveTo}.
 */
final class Curve {
  private static final int COORDINATES = 2;
  private static final int MOST_ITERATIONS = 80;
  private static final double PRECISION = 1e-10;

  /** Points closer than this share of h add work, and nothing to the curve. */
  static final double FINEST = 0.125;

  /** Keeps the nearest point from racing away, for a player at the centre of a bend. */
  private static final double LEAST_FOCUS = 0.01;

  private final double h;
  private final double perSquare;
  private final double[] arcs;
  private final double[] corners;

  /** The slopes before each corner, and after the last. */
  private final double[] slopes;

  /** How many corners are at or before s. */
  private int passed;

  // x and y at s, and their first three derivatives.
  double s;
  final double[] value = new double[COORDINATES];
  final double[] first = new double[COORDINATES];
  final double[] second = new double[COORDINATES];
  final double[] third = new double[COORDINATES];

  /**
   * @param points of which at least two differ
   * @param arcOfPoint receives the s of each point
   */
  Curve(List<Point> points, Point origin, double h, double[] arcOfPoint) {
    this.h = h;
    perSquare = 1 / (h * h);
    int[] kept = thin(points, FINEST * h);
    arcs = new double[kept.length];
    corners = new double[COORDINATES * kept.length];
    slopes = new double[corners.length + COORDINATES];
    for (int j = 0, at = 0; j < kept.length; j++, at += COORDINATES) {
      corners[at] = points.get(kept[j]).x() - origin.x();
      corners[at + 1] = points.get(kept[j]).y() - origin.y();
      if (j > 0) {
        double length = distance(points, kept[j - 1], kept[j]);
        arcs[j] = arcs[j - 1] + length;
        for (int i = at; i < at + COORDINATES; i++) {
          slopes[i] = (corners[i] - corners[i - COORDINATES]) / length;
        }
        for (int i = kept[j - 1] + 1; i < kept[j]; i++) {
          double arc = arcs[j - 1] + Math.min(length, distance(points, kept[j - 1], i));
          arcOfPoint[i] = Math.max(arcOfPoint[i - 1], arc);
        }
      }
      arcOfPoint[kept[j]] = arcs[j];
    }
    Arrays.fill(arcOfPoint, kept[kept.length - 1], points.size(), length());
    int before = COORDINATES * steadySegment(1, 1);
    int after = COORDINATES * steadySegment(arcs.length - 1, -1);
    System.arraycopy(slopes, before, slopes, 0, COORDINATES);
    System.arraycopy(slopes, after, slopes, corners.length, COORDINATES);
  }

  /**
   * The segment whose direction goes on past an end, by the corner that it leads to. It is the
   * outermost, unless that is short and turns more sharply than a circle of radius h: the direction
   * between points that nearly coincide is noise.
   */
  private int steadySegment(int outermost, int inward) {
    int longest = outermost;
    for (int j = outermost; j > 0 && j < arcs.length && span(longest) < FINEST * h; j += inward) {
      longest = span(j) > span(longest) ? j : longest;
    }
    double turn =
        Math.hypot(
            slopes[COORDINATES * longest] - slopes[COORDINATES * outermost],
            slopes[COORDINATES * longest + 1] - slopes[COORDINATES * outermost + 1]);
    return turn * h > span(outermost) ? longest : outermost;
  }

  private double span(int corner) {
    return arcs[corner] - arcs[corner - 1];
  }

  double length() {
    return arcs[arcs.length - 1];
  }

  /**
   * Drops each point that is close to both the last one kept and the next, which leaves the ends of
   * long segments.
   */
  private static int[] thin(List<Point> points, double close) {
    int[] kept = new int[points.size()];
    int count = 1;
    for (int i = 1; i < points.size(); i++) {
      double behind = distance(points, kept[count - 1], i);
      boolean needed =
          count == 1
              || i == points.size() - 1
              || behind >= close
              || distance(points, i, i + 1) >= close;
      if (behind > 0 && needed) {
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  static double distance(List<Point> points, int a, int b) {
    return Math.hypot(points.get(b).x() - points.get(a).x(), points.get(b).y() - points.get(a).y());
  }

  /** Hears of a segment's nearest point: its s, the offset from it, and the unit tangent. */
  interface Visitor {
    void visit(double arc, double dx, double dy, double tx, double ty);
  }

  /** Visits, in order, the segments of the polyline that have a part between two values of s. */
  void scan(double x, double y, double from, double to, Visitor visitor) {
    int found = Arrays.binarySearch(arcs, from);
    int j = Math.max(0, found >= 0 ? found : -found - 2);
    for (int at = COORDINATES * j; j + 1 < arcs.length && arcs[j] <= to; j++, at += COORDINATES) {
      double dx = x - corners[at];
      double dy = y - corners[at + 1];
      double tx = slopes[at + COORDINATES];
      double ty = slopes[at + COORDINATES + 1];
      double least = Math.max(0, from - arcs[j]);
      double most = Math.min(arcs[j + 1], to) - arcs[j];
      double along = Math.max(least, Math.min(most, dx * tx + dy * ty));
      visitor.visit(arcs[j] + along, dx - along * tx, dy - along * ty, tx, ty);
    }
  }

  /**
   * Goes from a guess to where the distance to (x, y) is least: Newton's method on (p − c) · c′ =
   * 0, within a bracket.
   */
  void project(double x, double y, double guess) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double longest = h;
    moveTo(guess);
    for (int i = 0; i < MOST_ITERATIONS; i++, longest *= 2) {
      double step = ((x - value[0]) * first[0] + (y - value[1]) * first[1]) / focus(x, y);
      if (!(Math.abs(step) > PRECISION * h + Math.ulp(s))) {
        return;
      }
      low = step > 0 ? s : low;
      high = step > 0 ? high : s;
      double next = s + Math.max(-longest, Math.min(longest, step));
      moveTo(next > low && next < high ? next : 0.5 * (low + high));
    }
  }

  /** c′ · c′ − (p − c) · c″: a move of p along the curve moves its nearest s by c′ over this. */
  double focus(double x, double y) {
    double exact =
        first[0] * first[0]
            + first[1] * first[1]
            - (x - value[0]) * second[0]
            - (y - value[1]) * second[1];
    return Math.max(exact, LEAST_FOCUS);
  }

  void moveTo(double arc) {
    s = arc;
    for (int walked = 0;
        (passed < arcs.length && arcs[passed] <= s) || (passed > 0 && arcs[passed - 1] > s);
        walked++) {
      if (walked < 8) {
        passed += passed < arcs.length && arcs[passed] <= s ? 1 : -1;
      } else {
        int found = Arrays.binarySearch(arcs, s);
        passed = found >= 0 ? found + 1 : -found - 1;
        break;
      }
    }
    int base = Math.max(0, passed - 1);
    int at = COORDINATES * passed;
    double firstX = slopes[at];
    double firstY = slopes[at + 1];
    double x = corners[COORDINATES * base] + (s - arcs[base]) * firstX;
    double y = corners[COORDINATES * base + 1] + (s - arcs[base]) * firstY;
    double secondX = 0;
    double secondY = 0;
    double thirdX = 0;
    double thirdY = 0;
    int j = passed;
    while (j > 0 && s - arcs[j - 1] < h) {
      j--;
    }
    // Each corner within h adds a cubic in its depth, which grows with s until it is passed.
    for (; j < arcs.length && arcs[j] - s < h; j++) {
      double sign = j < passed ? -1 : 1;
      double depth = h - Math.abs(s - arcs[j]);
      double kinkX = perSquare * (slopes[COORDINATES * j + 2] - slopes[COORDINATES * j]);
      double kinkY = perSquare * (slopes[COORDINATES * j + 3] - slopes[COORDINATES * j + 1]);
      double square = 0.5 * depth * depth;
      double cube = (1.0 / 3) * square * depth;
      thirdX += sign * kinkX;
      thirdY += sign * kinkY;
      secondX += kinkX * depth;
      secondY += kinkY * depth;
      firstX += sign * square * kinkX;
      firstY += sign * square * kinkY;
      x += cube * kinkX;
      y += cube * kinkY;
    }
    set(value, x, y);
    set(first, firstX, firstY);
    set(second, secondX, secondY);
    set(third, thirdX, thirdY);
  }

  private static void set(double[] vector, double x, double y) {
    vector[0] = x;
    vector[1] = y;
  }
}
