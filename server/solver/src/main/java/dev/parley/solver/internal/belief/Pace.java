package dev.parley.solver.internal.belief;

import org.jspecify.annotations.Nullable;

/**
 * How far and how fast a stranger is expected to go: toward the speed that it wants, but in step
 * with one that it follows closely, and no faster than lets it slow down for that one or for its
 * route.
 */
final class Pace {
  /**
   * At this headway, in seconds, half of its acceleration comes from matching its leader's speed.
   */
  private static final double HALF_HEADWAY = 1.4;

  private static final double MATCHING_SECONDS = 1.3;
  private static final double STANDING_GAP_METRES = 1.5;
  private static final double MOST_ACCELERATION_METRES = 4;

  // One whose track wobbles takes on a share of the traffic's trend, and some of its speed.
  private static final double TRAFFIC_TREND = 0.6;
  private static final double TRAFFIC_MATCHING_SECONDS = 3;
  private static final double TRAFFIC_SECONDS = 10;

  /** What it does now is known better than why, so its leader's part grows over this long. */
  private static final double REACTION_SECONDS = 3;

  double distance;
  double speed;

  private final RoadUser user;
  private final @Nullable IntentLine line;
  private final @Nullable Leader leader;
  private final double halt;
  private final double metre;
  private final double hardestBraking;
  private final double hardestAcceleration;
  private final double topSpeed;
  private final double fromTraffic;
  private double seconds;
  private double gap;
  private double freeSpeed;
  private boolean slowsForRoute;

  /** {@code halt} is the distance at which it is to wait, if finite. */
  Pace(RoadUser user, int intent, double halt, @Nullable Leader steered) {
    this.user = user;
    this.halt = halt;
    line = intent == RoadUser.NO_INTENT ? null : user.intents.lines[intent];
    Leader other = leaderOf(user);
    leader = steered != null && (other == null || steered.gap() < other.gap()) ? steered : other;
    gap = leader == null ? 0 : leader.gap();
    metre = user.outlook.caution.metre();
    hardestBraking = user.hardestBraking();
    hardestAcceleration = Math.min(user.hardestAcceleration(), MOST_ACCELERATION_METRES * metre);
    topSpeed = user.topSpeed();
    speed = user.speed();
    freeSpeed = speed;
    fromTraffic = user.speeds.wobbling() == 0 ? 0 : user.speeds.wobbling() * trafficPull(user);
  }

  /** The acceleration that the traffic adds to its own. */
  private static double trafficPull(RoadUser user) {
    user.traffic.survey(user);
    double own = user.direction() * user.speeds.trend();
    return TRAFFIC_TREND * (user.traffic.trend(own) - own)
        + user.traffic.speedSurplus() / TRAFFIC_MATCHING_SECONDS;
  }

  private static @Nullable Leader leaderOf(RoadUser user) {
    RoadUser ahead = user.leader();
    return ahead == null
        ? null
        : new Leader(
            user.leaderGap(),
            later -> Math.max(0, ahead.direction() * ahead.speeds.speedAfter(later)));
  }

  /**
   * The braking of the intelligent driver model, for a gap that closes at some speed. All in
   * metres.
   */
  static double brakingFor(double gap, double speed, double closing) {
    double wanted = 2 + Math.max(0, 0.6 * speed + speed * closing / 4);
    double ratio = wanted / Math.max(0.5, gap);
    return 1.5 * ratio * ratio;
  }

  void advance(double step) {
    if (step <= 0) {
      return;
    }
    double nextFree = user.direction() * user.speeds.speedAfter(seconds + step);
    double acceleration = (nextFree - freeSpeed) / step;
    freeSpeed = nextFree;
    acceleration += fromTraffic * RateFilter.decay(seconds / TRAFFIC_SECONDS);
    double ahead = leader == null ? 0 : leader.speed().applyAsDouble(seconds + 0.5 * step);
    if (leader != null) {
      acceleration = behindLeader(acceleration, ahead, step);
    }
    if (line != null) {
      acceleration = beforeHalt(onRoute(line, acceleration), step);
    }
    acceleration = Math.max(-hardestBraking, Math.min(hardestAcceleration, acceleration));
    double next = Math.max(0, Math.min(topSpeed, speed + acceleration * step));
    distance += 0.5 * step * (speed + next);
    gap += step * (ahead - 0.5 * (speed + next));
    speed = next;
    seconds += step;
  }

  private double behindLeader(double free, double ahead, double step) {
    double headway = gap / (speed + 2 * metre) / HALF_HEADWAY;
    double share = (1 - RateFilter.decay(seconds / REACTION_SECONDS)) / (1 + headway * headway);
    double acceleration =
        free + share * ((ahead - speed) / Math.max(step, MATCHING_SECONDS) - free);
    double room = Math.max(0.1 * metre, gap - STANDING_GAP_METRES * metre);
    double need = speed > ahead ? (speed - ahead) * (speed - ahead) / (2 * room) : 0;
    return need > IntentBelief.NOTICED_BRAKING * metre
        ? Math.min(acceleration, -need)
        : acceleration;
  }

  private double beforeHalt(double free, double step) {
    double room = halt - distance;
    if (room < step * (speed + Math.max(0, free) * step)) {
      return -hardestBraking;
    }
    double need = speed * speed / (2 * room);
    return need > IntentBelief.NOTICED_BRAKING * metre ? Math.min(free, -need) : free;
  }

  private double onRoute(IntentLine route, double free) {
    if (route.standsAt(distance)) {
      return -hardestBraking;
    }
    double need = route.brakingNeeded(distance, speed);
    slowsForRoute = need > IntentBelief.NOTICED_BRAKING * metre || (slowsForRoute && need > 0);
    return slowsForRoute ? Math.min(free, -need) : free;
  }
}
