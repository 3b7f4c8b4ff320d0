package dev.parley.solver.internal.belief;

import org.jspecify.annotations.Nullable;

/**
 * What those ahead of a stranger and beside it do, the nearer counting for more. A stranger whose
 * own motion says little is expected to do likewise. It is worked out when it is first read.
 */
final class NearbyTraffic implements Neighbours.Visitor {
  private static final double RANGE_METRES = 90;
  private static final double SIDE_METRES = 15;

  // One who is ahead by this distance, and this much of the stranger's travel, counts for half.
  private static final double HALF_METRES = 20;
  private static final double HALF_SECONDS = 1.2;

  // How much it counts that there may be nothing to learn from the others.
  private static final double LONE_SPEED = 0.75;
  private static final double LONE_TREND = 0.5;
  private static final double LONE_HEADING = 0.75;

  /** One who points further away than this is turning off, and counts for less. */
  private static final double ASKEW = 0.12;

  /** A heading says little below this speed. */
  private static final double SLOW_METRES = 7;

  private @Nullable Neighbours unread;
  private double metre;
  private double half;
  private double speeds;
  private double speedWeight;
  private double trends;
  private double trendWeight;
  private double angles;
  private double angleWeight;

  void renew(Neighbours neighbours) {
    unread = neighbours;
  }

  /** Must come before the rest is read. */
  void survey(RoadUser user) {
    if (unread == null) {
      return;
    }
    metre = user.outlook.caution.metre();
    half = HALF_METRES * metre + HALF_SECONDS * user.speed();
    speeds = speedWeight = trends = trendWeight = angles = angleWeight = 0;
    if (!user.isWalker()) {
      unread.visit(user, RANGE_METRES * metre, SIDE_METRES * metre, this);
    }
    unread = null;
  }

  @Override
  public void visit(RoadUser user, RoadUser other, double along, double across) {
    if (along < -SIDE_METRES * metre
        || along > RANGE_METRES * metre
        || Math.abs(across) > SIDE_METRES * metre) {
      return;
    }
    double weight = half * half / (half * half + along * along);
    if (along > 0 && Leaders.isInLane(user, other, across)) {
      speeds += weight * (other.speed() - user.speed());
      speedWeight += weight;
    }
    if (other.speed() > 0) {
      trends += weight * other.direction() * other.speeds.trend();
      trendWeight += weight;
    }
    double angle = user.cos * other.sin - user.sin * other.cos;
    double aligned =
        weight
            * Math.min(1, other.speed() / (SLOW_METRES * metre))
            / (1 + angle * angle / (ASKEW * ASKEW));
    angles += aligned * angle;
    angleWeight += aligned;
  }

  /** By how much those in its lane are faster. */
  double speedSurplus() {
    return speeds / (speedWeight + LONE_SPEED);
  }

  /** The lasting acceleration in all lanes, or as far as they are empty its own. */
  double trend(double own) {
    return (trends + LONE_TREND * own) / (trendWeight + LONE_TREND);
  }

  /** How far to its left the others head, or as far as there are none its own guess at the lane. */
  double angle(double own) {
    return (angles + LONE_HEADING * own) / (angleWeight + LONE_HEADING);
  }
}
