package dev.parley.solver.internal.belief;

import java.util.Arrays;
import java.util.List;

/**
 * Finds whom each stranger follows, in time that grows with their number and not with its square.
 */
final class Leaders {
  private static final double CELL_METRES = 25;
  private static final double LOOKING_SECONDS = 3.5;
  private static final double LEAST_LOOKING_METRES = 15;
  private static final int MOST_CELLS = 4;

  /** In a crowd, anyone near will do. */
  private static final int MOST_IN_CELL = 24;

  private static final double SAME_DIRECTION = 0.85;

  // A hash table of cells, each a linked list of indexes.
  private int[] heads = {};
  private int[] next = {};

  void link(List<RoadUser> users, double metre) {
    if (next.length < users.size()) {
      next = new int[2 * users.size()];
      heads = new int[4 * Integer.highestOneBit(next.length)];
    }
    Arrays.fill(heads, -1);
    double cell = CELL_METRES * metre;
    for (int i = 0; i < users.size(); i++) {
      RoadUser user = users.get(i);
      user.leader = null;
      if (!user.isWalker()) {
        int slot = slot((long) Math.floor(user.x / cell), (long) Math.floor(user.y / cell));
        next[i] = heads[slot];
        heads[slot] = i;
      }
    }
    for (RoadUser user : users) {
      if (!user.isWalker()) {
        findLeader(user, users, cell, metre);
      }
    }
  }

  private int slot(long column, long row) {
    return (int) ((column * 0x9E3779B97F4A7C15L + row * 0xC2B2AE3D27D4EB4FL) >>> 40)
        & (heads.length - 1);
  }

  private void findLeader(RoadUser user, List<RoadUser> users, double cell, double metre) {
    double range =
        Math.min(
            MOST_CELLS * cell,
            Math.max(LEAST_LOOKING_METRES * metre, LOOKING_SECONDS * user.speed()));
    user.leaderGap = range;
    double side = 2 * metre;
    double endX = user.x + range * user.cos;
    double endY = user.y + range * user.sin;
    long lastColumn = (long) Math.floor((Math.max(user.x, endX) + side) / cell);
    long firstRow = (long) Math.floor((Math.min(user.y, endY) - side) / cell);
    long lastRow = (long) Math.floor((Math.max(user.y, endY) + side) / cell);
    long firstColumn = (long) Math.floor((Math.min(user.x, endX) - side) / cell);
    for (int c = 0; c <= Math.min(MOST_CELLS + 1, lastColumn - firstColumn); c++) {
      for (int r = 0; r <= Math.min(MOST_CELLS + 1, lastRow - firstRow); r++) {
        int seen = 0;
        for (int i = heads[slot(firstColumn + c, firstRow + r)];
            i >= 0 && seen++ < MOST_IN_CELL;
            i = next[i]) {
          consider(user, users.get(i));
        }
      }
    }
  }

  /** On a bend, the chord to one in the same lane halves the angle between their headings. */
  private static void consider(RoadUser user, RoadUser other) {
    double dx = other.x - user.x;
    double dy = other.y - user.y;
    double along = dx * user.cos + dy * user.sin;
    double gap = along - user.outline.halfLength() - other.outline.halfLength();
    if (gap <= 0
        || gap >= user.leaderGap
        || user.cos * other.cos + user.sin * other.sin < SAME_DIRECTION) {
      return;
    }
    double across = 0.5 * (dy * (user.cos + other.cos) - dx * (user.sin + other.sin));
    if (Math.abs(across) < 0.9 * (user.outline.halfWidth() + other.outline.halfWidth())) {
      user.leader = other;
      user.leaderGap = gap;
    }
  }
}
