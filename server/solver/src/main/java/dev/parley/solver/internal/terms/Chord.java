package dev.parley.solver.internal.terms;

import java.util.Arrays;

/** A straight move beside a boundary: where it crosses, and which corners it comes nearest. */
final class Chord implements Polyline.Visitor {
  /** The first segment by which it leaves the road, and the last by which it returns; or −1. */
  int entry;

  int exit;

  /** By {@link Polyline#rank}: the nearest corner within reach, or −1. */
  final int[] nearest = new int[2];

  /** By rank, as of the last {@link #wayRound}: the corner that is cut off deepest, or −1. */
  final int[] deepest = new int[2];

  double length;

  private final Polyline line;
  private final double[] measure = new double[2];
  private double fromX;
  private double fromY;
  private double moveX;
  private double moveY;
  private double entryAt;
  private double exitAt;

  Chord(Polyline line) {
    this.line = line;
  }

  void scan(double ax, double ay, double bx, double by, double reach) {
    fromX = ax;
    fromY = ay;
    moveX = bx - ax;
    moveY = by - ay;
    length = Math.sqrt(moveX * moveX + moveY * moveY);
    entry = -1;
    exit = -1;
    Arrays.fill(nearest, -1);
    Arrays.fill(measure, reach * reach);
    line.visitNear(ax + 0.5 * moveX, ay + 0.5 * moveY, 0.5 * length + reach, this);
  }

  boolean crosses() {
    return entry >= 0 || exit >= 0;
  }

  @Override
  public void visit(int segment) {
    offer(segment);
    if (segment == line.segments - 1) {
      offer(segment + 1);
    }
    if (isLeft(segment) == isLeft(segment + 1)) {
      return;
    }
    double before = line.side(segment, fromX, fromY);
    double after = line.side(segment, fromX + moveX, fromY + moveY);
    double at = before / (before - after);
    if (before >= 0 && after < 0 && (entry < 0 || at < entryAt)) {
      entry = segment;
      entryAt = at;
    } else if (before < 0 && after >= 0 && (exit < 0 || at > exitAt)) {
      exit = segment;
      exitAt = at;
    }
  }

  private void offer(int corner) {
    int rank = line.rank(corner);
    if (rank >= 0) {
      double dx = line.x(corner) - fromX;
      double dy = line.y(corner) - fromY;
      double along = dx * moveX + dy * moveY;
      double share = along <= 0 ? 0 : Math.min(1, along / (length * length));
      dx -= share * moveX;
      dy -= share * moveY;
      if (dx * dx + dy * dy < measure[rank]) {
        measure[rank] = dx * dx + dy * dy;
        nearest[rank] = corner;
      }
    }
  }

  boolean isLeft(int corner) {
    return leftward(corner) > 0;
  }

  /** A corner's distance to the left, times the length. */
  private double leftward(int corner) {
    return moveX * (line.y(corner) - fromY) - moveY * (line.x(corner) - fromX);
  }

  /**
   * How far a chord that crosses must move sideways to clear what it cuts off. Gives up past the
   * limit.
   */
  double wayRound(double limit) {
    int crossed = entry >= 0 ? entry : exit;
    if (!line.closed && entry >= 0 && exit >= 0) {
      return depth(crossed, exit > entry ? 1 : -1, limit);
    }
    double onward = depth(crossed, 1, limit);
    double back = depth(crossed, -1, Math.min(limit, onward));
    return back < onward ? back : depth(crossed, 1, limit);
  }

  /** Walks from a crossed segment for as long as the boundary stays on one side. */
  private double depth(int crossed, int direction, double limit) {
    Arrays.fill(deepest, -1);
    Arrays.fill(measure, -1);
    int corner = direction > 0 ? crossed + 1 : crossed;
    boolean left = isLeft(corner);
    double most = 0;
    while (corner >= 0 && corner <= line.segments && isLeft(corner) == left && most <= limit) {
      double depth = Math.abs(leftward(corner)) / length;
      int rank = line.rank(corner);
      most = Math.max(most, depth);
      if (rank >= 0 && depth > measure[rank]) {
        measure[rank] = depth;
        deepest[rank] = corner;
      }
      corner = line.closed ? Math.floorMod(corner + direction, line.segments) : corner + direction;
    }
    return most;
  }
}
