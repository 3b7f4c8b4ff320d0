package dev.parley.solver.internal.belief;

import java.util.Set;

/** A quick test of who could come near a steered player, which needs no forecast. */
public final class Reach {
  private static final double SLACK_METRES = 5;

  private Reach() {}

  /** Adds those who are not yet in {@code near}, and may come near the first part of a way. */
  public static void collect(Tracker tracker, Outline own, Way way, Set<RoadUser> near) {
    Outlook outlook = tracker.outlook;
    Caution caution = outlook.caution;
    double x = way.xOf(0);
    double y = way.yOf(0);
    double dx = way.xOf(Way.PIECES) - x;
    double dy = way.yOf(Way.PIECES) - y;
    double bulge = 0;
    for (int i = 1; i < Way.PIECES; i++) {
      bulge = Math.max(bulge, squaredToSegment(way.xOf(i) - x, way.yOf(i) - y, dx, dy));
    }
    double pad = Math.sqrt(bulge) + own.reach() + SLACK_METRES * caution.metre();
    for (RoadUser user : tracker.users) {
      double seconds = outlook.seconds + Outlook.LINGERING_SECONDS + user.age();
      double gain = user.isWalker() ? caution.walkingSpeed() : caution.speedGain();
      double range = (user.speed() + Math.max(gain, 2 * user.acceleration())) * seconds;
      double keep = pad + user.outline.halfLength() + user.outline.halfWidth();
      double px = user.x - x;
      double py = user.y - y;
      if (squaredToSegment(px, py, dx, dy) < (keep + range) * (keep + range)
          && (user.isWalker() || passesNear(user, range, x, y, dx, dy, keep))) {
        near.add(user);
      }
    }
  }

  private static boolean passesNear(
      RoadUser user, double range, double x, double y, double dx, double dy, double keep) {
    for (int intent = RoadUser.NO_INTENT; intent < user.intentCount(); intent++) {
      if (user.isPlausible(intent)) {
        Way way = user.forecast(intent).way();
        double stride = Math.max(keep, range / Way.PIECES);
        for (double along = 0; along < range + stride; along += stride) {
          way.moveTo(Math.min(along, range));
          if (squaredToSegment(way.x - x, way.y - y, dx, dy)
              < keep * keep + 0.25 * stride * stride) {
            return true;
          }
        }
      }
    }
    return false;
  }

  /** From a point to the segment that runs from the origin to (dx, dy). */
  public static double squaredToSegment(double px, double py, double dx, double dy) {
    double inner = px * dx + py * dy;
    double squared = dx * dx + dy * dy;
    double share = inner <= 0 ? 0 : inner >= squared ? 1 : inner / squared;
    return (px - share * dx) * (px - share * dx) + (py - share * dy) * (py - share * dy);
  }
}
