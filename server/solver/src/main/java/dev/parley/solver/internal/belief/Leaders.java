package dev.parley.solver.internal.belief;

/** Finds whom each stranger follows. */
final class Leaders {
  private static final double LOOKING_SECONDS = 3.5;
  private static final double LEAST_LOOKING_METRES = 15;

  private Leaders() {}

  static void find(RoadUser user, Neighbours neighbours) {
    double metre = user.outlook.caution.metre();
    user.leader = null;
    if (!user.isWalker()) {
      user.leaderGap = Math.max(LEAST_LOOKING_METRES * metre, LOOKING_SECONDS * user.speed());
      neighbours.visit(user, user.leaderGap, 2 * metre, Leaders::consider);
    }
  }

  private static void consider(RoadUser user, RoadUser other, double along, double across) {
    double gap = along - user.outline.halfLength() - other.outline.halfLength();
    if (gap > 0 && gap < user.leaderGap && isInLane(user, other, across)) {
      user.leader = other;
      user.leaderGap = gap;
    }
  }

  static boolean isInLane(RoadUser user, RoadUser other, double across) {
    return Math.abs(across) < 0.9 * (user.outline.halfWidth() + other.outline.halfWidth());
  }
}
