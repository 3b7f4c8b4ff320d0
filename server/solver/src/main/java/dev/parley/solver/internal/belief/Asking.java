package dev.parley.solver.internal.belief;

import java.util.List;

/**
 * Judges a stranger's courtesy by what it does while a steered player asks it for room. All in
 * metres.
 */
public final class Asking {
  /** A player asks to come in from this near to a stranger's side, and clearly from half of it. */
  private static final double EDGING = 1.3;

  /** What a driver on a free road would gain, and so must be asked for before it brakes. */
  private static final double FREE_ACCELERATION = 1.2;

  private static final double STANDING = 0.5;
  private static final double NEAR_CROSSING = 15;
  private static final double NEAR_CROSSING_SECONDS = 4;

  private Asking() {}

  /** Uses up the stranger's latest measurement. {@code intended} is the players' last plan. */
  public static void judge(RoadUser user, List<Footprints> intended) {
    double metre = user.outlook.caution.metre();
    Forecast forecast = user.forecast(user.likeliest());
    double asked = 0;
    for (Footprints player : intended) {
      Bearing now = Bearing.of(player, 0, forecast);
      asked =
          Math.max(
              asked,
              now.isSameDirection()
                  ? toMerge(player, now, forecast, metre)
                  : toCross(player, forecast, metre));
    }
    double speed = user.speed() / metre;
    RoadUser leader = user.leader();
    double forLeader =
        leader == null
            ? 0
            : Pace.brakingFor(user.leaderGap() / metre, speed, speed - leader.speed() / metre);
    double given = -user.acceleration() / metre - Math.max(0, forLeader - FREE_ACCELERATION);
    boolean waits = speed < STANDING && forLeader < 0.5 * FREE_ACCELERATION && given > -STANDING;
    user.courtesy.observe(asked, waits ? asked : given, user.unjudged);
    user.unjudged = 0;
  }

  private static double toMerge(Footprints player, Bearing now, Forecast forecast, double metre) {
    RoadUser user = forecast.user;
    double gap = now.station() - player.outline.halfLength() - user.outline.halfLength();
    if (gap < 0
        || Bearing.isFollowedBy(player, forecast)
        || (user.leader() != null && user.leaderGap() < gap)) {
      return 0;
    }
    double clearness = 2 * (1 - (Math.abs(now.offset()) - now.across()) / (EDGING * metre));
    double speed = user.speed() / metre;
    double braking = Pace.brakingFor(gap / metre, speed, speed - player.speed(0) / metre);
    return Math.max(0, Math.min(1, clearness))
        * Math.max(0, Math.min(2, braking - 0.5 * FREE_ACCELERATION));
  }

  private static double toCross(Footprints player, Forecast forecast, double metre) {
    RoadUser user = forecast.user;
    for (int k = 1; k < player.count; k += 2) {
      Bearing then = Bearing.of(player, k, forecast);
      if (then.blocks(0) && !then.isParallel()) {
        double room =
            (then.station() - user.outline.halfLength() - player.outline.halfLength()) / metre;
        double speed = user.speed() / metre;
        boolean near = room < Math.max(NEAR_CROSSING, NEAR_CROSSING_SECONDS * speed);
        return !near || room < 0
            ? 0
            : speed < STANDING ? 1 : speed * speed / (2 * Math.max(1, room));
      }
    }
    return 0;
  }
}
