package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Way;
import java.util.HashSet;
import java.util.Set;

/**
 * Who goes first through a place that has room for one. No rule of the road is known, only what is
 * seen.
 */
final class Precedence {
  private static final double SPARE_SECONDS = 0.4;
  private static final double STANDING_METRES = 0.3;
  private static final double CREEPING_METRES = 2;

  /** If both wait, one goes at once and the other after this long. */
  private static final double PATIENCE_SECONDS = 1;

  /** One who stands in the place itself for this long is not coming through. */
  private static final double STUCK_SECONDS = 5;

  /**
   * Where the order of headings begins: away from the directions in which roads are usually laid
   * out.
   */
  private static final double FIRST_HEADING = -0.3;

  private static final double EASY_BRAKING_METRES = 2.5;

  private final Outlook outlook;

  /** Those who have been seen to give way, in the last solve and in this. */
  private Set<RoadUser> yielded = new HashSet<>();

  private Set<RoadUser> yielding = new HashSet<>();

  /** When the player came to rest. */
  private double restingSince = Double.POSITIVE_INFINITY;

  Precedence(Outlook outlook) {
    this.outlook = outlook;
  }

  void beginSolve(Footprints player) {
    boolean stands = player.speed(0) < 2 * STANDING_METRES * outlook.caution.metre();
    restingSince = stands ? Math.min(restingSince, outlook.start) : Double.POSITIVE_INFINITY;
    Set<RoadUser> spare = yielded;
    yielded = yielding;
    yielding = spare;
    yielding.clear();
  }

  /**
   * Whether the other goes first.
   *
   * @param away from its front to the place
   * @param seconds until the player would have left the place
   * @param waiting whether the player has been giving way
   */
  boolean isTheirs(
      RoadUser other, double away, double seconds, Footprints player, boolean waiting) {
    double metre = outlook.caution.metre();
    if (away < 0) {
      return other.standingSeconds() < STUCK_SECONDS;
    }
    // Two Parley vehicles that wait for each other agree on this without a word.
    boolean precedes = rank(Math.atan2(player.sin[0], player.cos[0])) < rank(other.course());
    double speed = other.speed();
    double braking = -other.acceleration();
    boolean hasWaited =
        speed < STANDING_METRES * metre && (!waiting || other.standingSeconds() > PATIENCE_SECONDS);
    boolean slows =
        (braking > 0.2 * metre && speed * speed < 2 * braking * away)
            || (speed < CREEPING_METRES * metre && braking > -0.5 * metre);
    boolean canStop =
        speed * speed < 2 * EASY_BRAKING_METRES * metre * away && (precedes || braking > -metre);
    if (hasWaited
        || (slows && (precedes || outlook.start - restingSince > PATIENCE_SECONDS))
        || (canStop && yielded.contains(other))) {
      yielding.add(other);
      return false;
    }
    if (slows) {
      return away < 30 * metre;
    }
    double time = seconds + (waiting ? 2 : 1) * SPARE_SECONDS;
    return time * (speed + 0.25 * Math.max(0, -braking) * time) > away;
  }

  private static double rank(double heading) {
    return Way.wrap(heading - FIRST_HEADING - Math.PI);
  }

  /** Until it has come so far. One who stands or slows is given for ever. */
  static double secondsToPass(RoadUser other, double distance) {
    Forecast forecast = other.forecast(other.likeliest());
    for (double seconds = 0; seconds < 8; seconds += 0.2) {
      if (forecast.stationAfter(seconds) > distance) {
        return seconds;
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
