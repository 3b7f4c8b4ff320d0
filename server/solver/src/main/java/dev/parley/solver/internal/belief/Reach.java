package dev.parley.solver.internal.belief;

import java.util.List;
import java.util.Set;

/** A quick test of who could come near a steered player, which needs no forecast. */
public final class Reach {
  private static final double SLACK_METRES = 3.5;

  /** By how much one who goes straight may yet stray, for each unit that it goes. */
  private static final double STRAYING = 0.02;

  private static final double HEADWAY_SECONDS = 0.8;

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
          && !near.contains(user)
          && (user.isWalker()
              || (user.goesStraight()
                  ? headsNear(user, range, px, py, dx, dy, pad)
                  : passesNear(user, range, x, y, dx, dy, keep)))) {
        near.add(user);
      }
    }
  }

  /** Whether it was last seen too far from every player to come near within the escape's time. */
  static boolean isBeyond(RoadUser user, List<Footprints> steered) {
    for (Footprints player : steered) {
      double own = player.count == 0 ? Double.POSITIVE_INFINITY : player.speed(0);
      boolean along = user.alignment(player.cos[0], player.sin[0]) > 0.9;
      double closing = along ? Math.max(own, user.speed()) : own + user.speed();
      double range = (closing + user.outlook.caution.speedGain()) * (user.outlook.seconds + 1);
      double dx = user.x - player.x[0];
      double dy = user.y - player.y[0];
      if (dx * dx + dy * dy < range * range) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether it drives along with a player's plan, too far ahead or behind to have any part in it.
   */
  public static boolean keepsItsDistance(RoadUser user, Footprints player) {
    if (!user.goesStraight()
        || user.speeds.wobbling() > 0
        || user.alignment(player.cos[0], player.sin[0]) < 0.9) {
      return false;
    }
    Outlook outlook = user.outlook;
    double horizon = outlook.steps * outlook.dt + user.age();
    double keep =
        player.outline.reach()
            + user.outline.reach()
            + 2 * SLACK_METRES * outlook.caution.metre()
            + HEADWAY_SECONDS * player.speed(0)
            + 0.5 * Math.abs(user.acceleration()) * horizon * horizon;
    RoadUser leader = user.leader();
    if (leader != null) {
      keep +=
          horizon
              * (Math.abs(leader.speed() - user.speed())
                  + 0.5 * Math.abs(leader.acceleration()) * horizon);
    }
    for (int k = 0; k <= outlook.steps; k++) {
      double travel = user.speed() * (k * outlook.dt + user.age());
      double dx = user.x + travel * user.cos - player.x[k];
      double dy = user.y + travel * user.sin - player.y[k];
      if (dx * dx + dy * dy < keep * keep) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether the line that it drives from (px, py) comes near the segment from the origin to (dx,
   * dy).
   */
  private static boolean headsNear(
      RoadUser user, double range, double px, double py, double dx, double dy, double pad) {
    double half = user.outline.halfLength();
    double fromX = px - half * user.cos;
    double fromY = py - half * user.sin;
    double ex = (range + 2 * half) * user.cos;
    double ey = (range + 2 * half) * user.sin;
    boolean cross =
        (dx * fromY - dy * fromX) * (dx * (fromY + ey) - dy * (fromX + ex)) < 0
            && (ey * fromX - ex * fromY) * (ex * (dy - fromY) - ey * (dx - fromX)) < 0;
    double squared =
        Math.min(
            Math.min(
                squaredToSegment(fromX, fromY, dx, dy),
                squaredToSegment(fromX + ex, fromY + ey, dx, dy)),
            Math.min(
                squaredToSegment(-fromX, -fromY, ex, ey),
                squaredToSegment(dx - fromX, dy - fromY, ex, ey)));
    double keep = pad + user.outline.halfWidth() + STRAYING * range;
    return cross || squared < keep * keep;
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
