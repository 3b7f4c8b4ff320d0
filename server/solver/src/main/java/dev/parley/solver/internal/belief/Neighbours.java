package dev.parley.solver.internal.belief;

import java.util.Arrays;
import java.util.List;

/** Finds the vehicles near a stranger's line, in time that does not grow with their number. */
final class Neighbours {
  private static final double CELL_METRES = 25;
  private static final int MOST_CELLS = 6;

  /** In a crowd, anyone near will do. */
  private static final int MOST_IN_CELL = 24;

  private static final double SAME_DIRECTION = 0.85;

  /** Is shown another vehicle that goes the same way, and where that is from the stranger. */
  interface Visitor {
    void visit(RoadUser user, RoadUser other, double along, double across);
  }

  private List<RoadUser> users = List.of();
  private double cellsPerLength;

  // A hash table of cells, each a linked list of indexes.
  private int[] heads = {};
  private int[] next = {};
  private long[] keys = {};

  void index(List<RoadUser> all, double metre) {
    users = all;
    cellsPerLength = 1 / (CELL_METRES * metre);
    if (next.length < users.size()) {
      next = new int[2 * users.size()];
      keys = new long[next.length];
      heads = new int[4 * Integer.highestOneBit(next.length)];
    }
    Arrays.fill(heads, -1);
    for (int i = 0; i < users.size(); i++) {
      RoadUser user = users.get(i);
      if (!user.isWalker()) {
        keys[i] = key(cell(user.x), cell(user.y));
        next[i] = heads[slot(keys[i])];
        heads[slot(keys[i])] = i;
      }
    }
  }

  private long cell(double coordinate) {
    return (long) Math.floor(coordinate * cellsPerLength);
  }

  private static long key(long column, long row) {
    return column * 0x9E3779B97F4A7C15L + row * 0xC2B2AE3D27D4EB4FL;
  }

  private int slot(long key) {
    return (int) (key >>> 40) & (heads.length - 1);
  }

  /** Visits at least those within {@code side} of the line that runs {@code range} ahead. */
  void visit(RoadUser user, double range, double side, Visitor visitor) {
    double reach = Math.min(range, (MOST_CELLS - 2) / cellsPerLength);
    double endX = user.x + reach * user.cos;
    double endY = user.y + reach * user.sin;
    long firstColumn = cell(Math.min(user.x, endX) - side);
    long firstRow = cell(Math.min(user.y, endY) - side);
    long columns = Math.min(MOST_CELLS, cell(Math.max(user.x, endX) + side) - firstColumn + 1);
    long rows = Math.min(MOST_CELLS, cell(Math.max(user.y, endY) + side) - firstRow + 1);
    for (int c = 0; c < columns; c++) {
      for (int r = 0; r < rows; r++) {
        long key = key(firstColumn + c, firstRow + r);
        int seen = 0;
        for (int i = heads[slot(key)]; i >= 0 && seen++ < MOST_IN_CELL; i = next[i]) {
          if (keys[i] == key) {
            show(user, users.get(i), visitor);
          }
        }
      }
    }
  }

  /** On a bend, the chord to one in the same lane halves the angle between their headings. */
  @SuppressWarnings("ReferenceEquality") // Each stranger is one object.
  private static void show(RoadUser user, RoadUser other, Visitor visitor) {
    if (other != user && user.cos * other.cos + user.sin * other.sin >= SAME_DIRECTION) {
      double dx = other.x - user.x;
      double dy = other.y - user.y;
      visitor.visit(
          user,
          other,
          dx * user.cos + dy * user.sin,
          0.5 * (dy * (user.cos + other.cos) - dx * (user.sin + other.sin)));
    }
  }
}
