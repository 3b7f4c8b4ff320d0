package dev.parley.solver.internal.terms;

/** A straight move beside a boundary: where it crosses, and how near it comes to the corners. */
final class Chord implements Polyline.Visitor {
  /** The first segment by which it leaves the road, and the last by which it returns; or −1. */
  int entry;

  int exit;

  /** The distance to the nearest corner that juts, or the reach if that is less. */
  double nearest;

  /** As of the last {@link #wayRound}: the first point that is cut off, and how many are. */
  int firstCut;

  int cut;

  double length;

  private final Polyline line;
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
    cut = 0;
    nearest = reach;
    if (!line.isClear(ax, ay, moveX, moveY, reach)) {
      visitNear(reach, this);
    }
  }

  void visitNear(double reach, Polyline.Visitor visitor) {
    line.visitNear(fromX + 0.5 * moveX, fromY + 0.5 * moveY, 0.5 * length + reach, visitor);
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
    if (line.juts(corner)) {
      double dx = line.x(corner) - fromX;
      double dy = line.y(corner) - fromY;
      double along = dx * moveX + dy * moveY;
      double share = along <= 0 ? 0 : Math.min(1, along / (length * length));
      dx -= share * moveX;
      dy -= share * moveY;
      if (dx * dx + dy * dy < nearest * nearest) {
        nearest = Math.sqrt(dx * dx + dy * dy);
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
    int corner = direction > 0 ? crossed + 1 : crossed;
    boolean left = isLeft(corner);
    double most = 0;
    firstCut = corner;
    cut = 0;
    while (corner >= 0 && corner <= line.segments && isLeft(corner) == left && most <= limit) {
      most = Math.max(most, Math.abs(leftward(corner)) / length);
      firstCut = direction > 0 ? firstCut : corner;
      cut++;
      corner = wrap(corner + direction);
    }
    return most;
  }

  /** Whether it crosses, and all that its line cuts off is within a length of its middle. */
  boolean cutsOffNearby() {
    if (!crosses() || wayRound(length) > length) {
      return false;
    }
    for (int i = 0; i < cut; i++) {
      double dx = line.x(wrap(firstCut + i)) - fromX - 0.5 * moveX;
      double dy = line.y(wrap(firstCut + i)) - fromY - 0.5 * moveY;
      if (dx * dx + dy * dy > length * length) {
        return false;
      }
    }
    return true;
  }

  /** Counts points on round a closed line. */
  int wrap(int corner) {
    return line.closed ? Math.floorMod(corner, line.segments) : corner;
  }

  boolean cutsOff(int corner) {
    int place = wrap(corner - firstCut);
    return place >= 0 && place < cut;
  }
}
