package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.RightOfWay;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.problem.Headings;
import java.util.HashSet;
import java.util.Set;

/**
 * Who goes first through a place that has room for one. Where no rule of the road is known, what is
 * seen decides.
 */
final class Precedence {
  private static final double SPARE_SECONDS = 0.3;

  /** For one who has the right of way. */
  private static final double RULE_SPARE_SECONDS = 0.6;

  /** For about this long, one who goes first can neither stop nor get clear. */
  private static final double COMMITTED_SECONDS = 1.7;

  private static final double STANDING_METRES = 0.3;
  private static final double CREEPING_METRES = 2;
  private static final double IN_THE_WAY_METRES = 1;

  /** If both wait, one goes at once and the other after this long. */
  private static final double PATIENCE_SECONDS = 2.5;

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
  private Set<String> barred = Set.of();

  /** When the player came to rest. */
  private double restingSince = Double.POSITIVE_INFINITY;

  Precedence(Outlook outlook) {
    this.outlook = outlook;
  }

  /** {@code against} is the last escape's: those whom it did not let the player pass first. */
  void beginSolve(Footprints player, Set<String> against) {
    barred = against;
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
   * @param room likewise for the player
   * @param seconds until the player would have left the place
   * @param waiting whether the player has been giving way
   */
  boolean isTheirs(
      RoadUser other,
      RightOfWay rule,
      double away,
      double room,
      double seconds,
      Footprints player,
      boolean waiting) {
    double metre = outlook.caution.metre();

    // Two Parley vehicles that wait for each other agree on this without a word.
    boolean precedes =
        rule == RightOfWay.UNKNOWN
            ? rank(Math.atan2(player.sin[0], player.cos[0])) < rank(other.course())
            : rule == RightOfWay.OURS;
    double speed = other.speed();
    // One who has stopped this near leaves no room to pass, so it must be let through.
    boolean isIn = room < IN_THE_WAY_METRES * metre && speed < CREEPING_METRES * metre;
    if (away < 0 || (away < IN_THE_WAY_METRES * metre && !(isIn && precedes))) {
      return other.standingSeconds() < STUCK_SECONDS;
    }
    if (isIn) {
      return false;
    }
    if (speed > CREEPING_METRES * metre && barred.contains(other.id)) {
      return true;
    }
    if (rule == RightOfWay.THEIRS && other.standingSeconds() < PATIENCE_SECONDS) {
      return comesWithin(other, away, seconds, RULE_SPARE_SECONDS);
    }
    double braking = -other.acceleration();
    boolean hasWaited =
        speed < STANDING_METRES * metre
            && ((!waiting && player.speed(0) > CREEPING_METRES * metre)
                || other.standingSeconds() > PATIENCE_SECONDS);
    boolean slows =
        (braking > 0.2 * metre && speed * speed < 2 * braking * away)
            || (speed < CREEPING_METRES * metre && braking > -0.5 * metre);
    boolean canStop =
        speed * speed < 2 * EASY_BRAKING_METRES * metre * away && (precedes || braking > -metre);
    if (hasWaited
        || (slows
            && (precedes
                || (speed > CREEPING_METRES * metre
                    && outlook.start - restingSince > 0.4 * PATIENCE_SECONDS)))
        || (canStop && yielded.contains(other))) {
      yielding.add(other);
      return false;
    }
    if (slows && waiting) {
      return away < 30 * metre;
    }
    return comesWithin(other, away, seconds, waiting ? SPARE_SECONDS : 0);
  }

  private boolean comesWithin(RoadUser other, double away, double seconds, double spare) {
    // The escape will allow for its speeding up, and by then it is too late to give way gently.
    double gaining = Math.min(seconds, COMMITTED_SECONDS);
    double gained =
        0.5
            * Math.min(outlook.caution.acceleration(), outlook.caution.speedGain() / gaining)
            * gaining
            * gaining;
    return other.forecast(other.likeliest()).stationAfter(seconds + spare) + gained > away;
  }

  private static double rank(double heading) {
    return Headings.wrap(heading - FIRST_HEADING - Math.PI);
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
