package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Boundary;
import dev.parley.solver.game.Point;
import dev.parley.solver.internal.problem.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * Signed distances to a boundary, in time logarithmic in its length. Queries are relative to the
 * layout's origin.
 *
 * <p>The segments are halved again and again into a tree. Each node knows how far its corners stray
 * from its chord, which bounds the distance to all its segments from below.
 */
final class Polyline {
  /** The boundary as seen from one point. */
  static final class Contact {
    int segment;

    /** Negative on the right. */
    double distance;

    // The gradient of the distance.
    double nx;
    double ny;

    /** The closest point is a corner or an end, so that the distance is curved. */
    boolean atCorner;
  }

  /** Hears of a segment. */
  interface Visitor {
    void visit(int segment);
  }

  private static final int LEAF_SEGMENTS = 4;
  private static final int BOX = 4;

  /** So many segments are quicker to try than to search. */
  private static final int FEW_SEGMENTS = 8;

  /** Two segments whose directions differ by more than this are the two faces of a wall. */
  static final double OPPOSED = 0.75 * Math.PI;

  /** A corner that turns by less than this is rounding. */
  private static final double STRAIGHT = 1e-7;

  final int segments;

  /** Whether it ends where it begins. */
  final boolean closed;

  /** Whether it may have segments that are {@link #OPPOSED}. */
  final boolean doublesBack;

  private final double[] origin;
  private final double[] x;
  private final double[] y;

  // Each segment's unit direction and length.
  private final double[] tx;
  private final double[] ty;
  private final double[] length;

  /**
   * By node, of which the root is 1, and the halves of n are 2n and 2n + 1: its chord's unit
   * direction and length, and how far its corners stray from that.
   */
  private final double[] boxes;

  private final boolean[] jutting;

  private final double extent;
  private @Nullable BoundaryGrid grid;

  private int nearest;
  private double nearestSquared;

  Polyline(Boundary boundary, double[] origin) {
    this.origin = origin;
    x = boundary.points().stream().mapToDouble(Point::x).toArray();
    y = boundary.points().stream().mapToDouble(Point::y).toArray();
    segments = x.length - 1;
    extent =
        boundary.points().stream()
            .mapToDouble(point -> Math.abs(point.x()) + Math.abs(point.y()))
            .max()
            .orElse(0);
    tx = new double[segments];
    ty = new double[segments];
    length = new double[segments];
    for (int s = 0; s < segments; s++) {
      length[s] = Math.hypot(x[s + 1] - x[s], y[s + 1] - y[s]);
      tx[s] = (x[s + 1] - x[s]) / length[s];
      ty[s] = (y[s + 1] - y[s]) / length[s];
    }
    boxes = new double[BOX * (segments + 2)];
    build(1, 0, segments);
    closed = x[0] == x[segments] && y[0] == y[segments];
    doublesBack = spreadOfDirections() > OPPOSED;
    jutting = new boolean[segments + 1];
    for (int corner = 1; corner < segments; corner++) {
      double turn = turn(corner);
      jutting[corner] = turn < -STRAIGHT || turn == Math.PI;
    }
    jutting[0] = true;
    jutting[segments] = !closed;
  }

  /** To the left. */
  private double turn(int corner) {
    return Math.atan2(
        tx[corner - 1] * ty[corner] - ty[corner - 1] * tx[corner],
        tx[corner - 1] * tx[corner] + ty[corner - 1] * ty[corner]);
  }

  private double spreadOfDirections() {
    double direction = 0;
    double least = 0;
    double most = 0;
    for (int corner = 1; corner < segments; corner++) {
      direction += turn(corner);
      least = Math.min(least, direction);
      most = Math.max(most, direction);
    }
    return most - least;
  }

  /** Whether a point is an end, or a corner that juts into the road. A closed line has one end. */
  boolean juts(int corner) {
    return jutting[corner];
  }

  /** The cosine of the angle between two segments. */
  double alignment(int one, int other) {
    return tx[one] * tx[other] + ty[one] * ty[other];
  }

  double x(int corner) {
    return x[corner] - origin[0];
  }

  double y(int corner) {
    return y[corner] - origin[1];
  }

  /** The unit normal of a segment, toward the road. */
  double normalX(int s) {
    return -ty[s];
  }

  double normalY(int s) {
    return tx[s];
  }

  /** Visits every segment within a distance of a point, and a few more. */
  void visitNear(double px, double py, double distance, Visitor visitor) {
    visitNear(1, 0, segments, px, py, distance * distance, visitor);
  }

  private void visitNear(
      int node, int from, int to, double px, double py, double squared, Visitor visitor) {
    if (!(squaredBound(node, from, px, py) <= squared)) {
      return;
    }
    if (to - from <= LEAF_SEGMENTS) {
      for (int s = from; s < to; s++) {
        visitor.visit(s);
      }
    } else {
      int middle = (from + to) >>> 1;
      visitNear(2 * node, from, middle, px, py, squared, visitor);
      visitNear(2 * node + 1, middle, to, px, py, squared, visitor);
    }
  }

  private void build(int node, int from, int to) {
    double chord = Math.hypot(x[to] - x[from], y[to] - y[from]);
    int at = BOX * node;
    boxes[at] = chord > 0 ? (x[to] - x[from]) / chord : 1;
    boxes[at + 1] = chord > 0 ? (y[to] - y[from]) / chord : 0;
    boxes[at + 2] = chord;
    double stray = 0;
    for (int i = from + 1; i < to; i++) {
      stray = Math.max(stray, squaredToBox(at, x[i] - x[from], y[i] - y[from]));
    }
    // With room for rounding, so that no bound hides a segment that ties with the closest.
    boxes[at + 3] = Math.sqrt(stray) + 1e-9 * chord + 8 * Math.ulp(extent);
    if (to - from > LEAF_SEGMENTS) {
      int middle = (from + to) >>> 1;
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /** Lets it remember so many cells of this size, unless it has some. */
  void remember(double cellSize, int cells) {
    if (grid == null && segments > 1) {
      grid = new BoundaryGrid(this, cellSize, cells);
    }
  }

  /** The largest |x| + |y| of its points, in the world. */
  double extent() {
    return extent;
  }

  /** The first step from k on at which a disc may be no further than this on the road. */
  int firstNear(Disc disc, Iterate point, int from, double distance) {
    if (grid != null) {
      return grid.firstNear(disc, point, from, distance);
    }
    int k = from;
    while (segments == 1
        && k <= point.layout.steps
        && side(0, disc.centre(point, k, 0), disc.centre(point, k, 1)) > distance) {
      k++;
    }
    return k;
  }

  /** The first step on the way to which a disc may be no further than this on the road. */
  int firstNearMove(Disc disc, Iterate point, double distance) {
    return grid != null
        ? grid.firstNearMove(disc, point, distance)
        : Math.max(1, firstNear(disc, point, 0, distance));
  }

  /** True only if every point of a straight move is further than this on the road. */
  boolean isClear(double px, double py, double moveX, double moveY, double distance) {
    return grid == null
        ? segments == 1 && side(0, px, py) > distance && side(0, px + moveX, py + moveY) > distance
        : grid.isClear(px, py, moveX, moveY, distance);
  }

  /**
   * Finds the closest point of the whole boundary. Of equally close segments, it takes the first.
   */
  void closest(double px, double py, Contact contact) {
    int cell = grid == null || segments <= LEAF_SEGMENTS ? -1 : grid.find(px, py);
    if (grid == null
        || cell < 0
        || grid.lastSegment(cell) - grid.firstSegment(cell) >= FEW_SEGMENTS) {
      search(px, py, contact);
      return;
    }
    nearest = 0;
    nearestSquared = Double.POSITIVE_INFINITY;
    tryEach(grid.firstSegment(cell), grid.lastSegment(cell) + 1, px, py);
    touch(nearest, px, py, contact);
  }

  /** As {@link #closest}, by the tree alone. */
  void search(double px, double py, Contact contact) {
    nearest = 0;
    nearestSquared = Double.POSITIVE_INFINITY;
    search(1, 0, segments, px, py);
    touch(nearest, px, py, contact);
  }

  private void tryEach(int from, int to, double px, double py) {
    for (int s = from; s < to; s++) {
      double dx = px - (x[s] - origin[0]);
      double dy = py - (y[s] - origin[1]);
      double along = dx * tx[s] + dy * ty[s];
      double side = dy * tx[s] - dx * ty[s];
      double beyond = along < 0 ? along : along > length[s] ? along - length[s] : 0;
      double squared = side * side + beyond * beyond;
      if (squared < nearestSquared || (squared == nearestSquared && s < nearest)) {
        nearestSquared = squared;
        nearest = s;
      }
    }
  }

  private void search(int node, int from, int to, double px, double py) {
    if (to - from <= LEAF_SEGMENTS) {
      tryEach(from, to, px, py);
      return;
    }
    int middle = (from + to) >>> 1;
    double low = squaredBound(2 * node, from, px, py);
    double high = squaredBound(2 * node + 1, middle, px, py);
    if (low <= high && low < nearestSquared) {
      search(2 * node, from, middle, px, py);
    }
    if (high < nearestSquared) {
      search(2 * node + 1, middle, to, px, py);
    }
    if (low > high && low < nearestSquared) {
      search(2 * node, from, middle, px, py);
    }
  }

  private double squaredBound(int node, int from, double px, double py) {
    return squaredToBox(BOX * node, px - (x[from] - origin[0]), py - (y[from] - origin[1]));
  }

  /** To the box that holds a node's corners, from an offset (dx, dy) from the first. */
  private double squaredToBox(int at, double dx, double dy) {
    double half = 0.5 * boxes[at + 2];
    double beyond = Math.abs(dx * boxes[at] + dy * boxes[at + 1] - half) - half - boxes[at + 3];
    double aside = Math.abs(dy * boxes[at] - dx * boxes[at + 1]) - boxes[at + 3];
    // (a + |a|) / 2 is max(0, a), with no branch.
    beyond += Math.abs(beyond);
    aside += Math.abs(aside);
    return 0.25 * (beyond * beyond + aside * aside);
  }

  /** Makes a closest point at a concave corner the tangent of the side that is crossed further. */
  void chooseSide(double px, double py, Contact contact) {
    if (contact.atCorner && contact.distance < 0) {
      int s = contact.segment;
      int other = along(s, px, py) < 0 ? s - 1 : s + 1;
      tangent(side(other, px, py) < side(s, px, py) ? other : s, px, py, contact);
    }
  }

  /**
   * As {@link #touch}, but the segment runs straight on past a concave corner, as the road does.
   */
  void tangent(int s, double px, double py, Contact contact) {
    touch(s, px, py, contact);
    int corner = along(s, px, py) < 0 ? s : s + 1;
    if (contact.atCorner && corner > 0 && corner < segments && turnsLeft(corner)) {
      contact.distance = side(s, px, py);
      contact.nx = -ty[s];
      contact.ny = tx[s];
      contact.atCorner = false;
    }
  }

  private boolean turnsLeft(int corner) {
    return tx[corner - 1] * ty[corner] >= ty[corner - 1] * tx[corner];
  }

  private double along(int s, double px, double py) {
    return (px - (x[s] - origin[0])) * tx[s] + (py - (y[s] - origin[1])) * ty[s];
  }

  /** The distance to the line of a segment, negative on the right. */
  double side(int s, double px, double py) {
    return (py - (y[s] - origin[1])) * tx[s] - (px - (x[s] - origin[0])) * ty[s];
  }

  /** Finds the closest point of one segment. */
  void touch(int s, double px, double py, Contact contact) {
    double dx = px - (x[s] - origin[0]);
    double dy = py - (y[s] - origin[1]);
    double along = dx * tx[s] + dy * ty[s];
    contact.segment = s;
    contact.distance = dy * tx[s] - dx * ty[s];
    contact.nx = -ty[s];
    contact.ny = tx[s];
    contact.atCorner = along < 0 || along > length[s];
    if (!contact.atCorner) {
      return;
    }
    if (along > 0) {
      dx = px - (x[s + 1] - origin[0]);
      dy = py - (y[s + 1] - origin[1]);
    }
    double gap = Math.sqrt(dx * dx + dy * dy);
    if (gap > 0) {
      int other = along < 0 ? s - 1 : s + 1;
      boolean left =
          other < 0
              || other == segments
              || dy * (tx[s] + tx[other]) - dx * (ty[s] + ty[other]) >= 0;
      contact.distance = left ? gap : -gap;
      contact.nx = dx / contact.distance;
      contact.ny = dy / contact.distance;
    }
  }
}
