package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Bearing;
import dev.parley.solver.internal.belief.Caution;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Roadside;
import dev.parley.solver.internal.expression.Trig;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.terms.Presence;

/** Gives the game's terms a stranger's numbers for one solve. */
final class Presences {
  /** A player that can stop within this many metres can no longer steer away from anything. */
  private static final double STANDING_METRES = 0.5;

  /** One who has stood for longer is an obstacle to get round, and no longer one to follow. */
  private static final double WAITING_SECONDS = 5;

  /**
   * The margin from one who walks across grows at this share of a walker's speed, as its envelope
   * does.
   */
  private static final double BERTH = 0.5;

  private static final double BERTH_SECONDS = 2;

  /** The time in which a follower takes up what its gap has to spare, and how much it leaves. */
  private static final double CLOSING_SECONDS = 1.2;

  private static final double SPARE_METRES = 0.6;
  private static final double CRAWLING_METRES = 4;
  private static final double LANE_END_SECONDS = 1.5;
  private static final double GENTLE_BRAKING_METRES = 2.5;
  private static final double FALLING_BACK_METRES = 1;

  private final OwnProblem own;
  private final Layout layout;
  private final Caution caution;
  private final Roadside roadside;
  private final int heldSteps;

  Presences(OwnProblem own, Outlook outlook, int heldSteps) {
    this.own = own;
    this.heldSteps = heldSteps;
    layout = own.layout;
    caution = outlook.caution;
    roadside = outlook.roadside;
  }

  void fill(Presence presence, Forecast forecast) {
    System.arraycopy(forecast.rows(), 0, presence.rows, 0, presence.rows.length);
    for (int k = 0; k <= layout.steps; k++) {
      presence.curvature[k] = forecast.way().curvatureAt(forecast.stationAt(k));
    }
    presence.reluctance = 1 / forecast.user.courtesy();
    presence.version++;
    setMargin(presence, forecast);
    setFollowing(presence, forecast);
  }

  private void setMargin(Presence presence, Forecast forecast) {
    RoadUser user = forecast.user;
    double most = Double.POSITIVE_INFINITY;
    boolean walksAcross = false;
    for (Footprints player : own.footprints) {
      most = Math.min(most, marginAtRest(player, forecast));
      walksAcross |= Math.abs(user.alignment(player.cos[0], player.sin[0])) < 0.7;
    }
    walksAcross &= user.isWalker() && user.speed() > 0.3 * caution.walkingSpeed();
    for (int k = 0; k <= layout.steps; k++) {
      double seconds = walksAcross ? Math.min(BERTH_SECONDS, Math.max(0, (k - 1) * layout.dt)) : 0;
      // The disc grows forward only, so that the way behind the walker is the easier.
      double berth =
          Math.min(
              0.5 * BERTH * caution.walkingSpeed() * seconds, Math.max(0, most - layout.margin[k]));
      presence.margin[k] = Math.min(most, layout.margin[k] + berth);
      presence.lead[k] = forecast.rows()[Forecast.ROW + Forecast.SPEED] < 0 ? -berth : berth;
    }
  }

  /**
   * The margin is there for noise to use up. A player that has stopped cannot win it back, so it
   * need keep no more than it has.
   */
  private double marginAtRest(Footprints player, Forecast forecast) {
    double speed = player.speed(0);
    double stopping = speed * (0.5 * speed / caution.braking() + 0.5 * layout.dt);
    double least =
        stopping < STANDING_METRES * caution.metre()
            ? Discs.leastGapAtRest(player, forecast, layout.steps)
            : Double.POSITIVE_INFINITY;
    // One who would run into it where it stands is to be got away from.
    return least < -player.outline.halfWidth()
        ? Double.POSITIVE_INFINITY
        : Math.max(0, least - stopping - 0.01 * caution.metre());
  }

  /** For the nearest steered player that is to drive the same way behind it, if it is under way. */
  private void setFollowing(Presence presence, Forecast forecast) {
    RoadUser user = forecast.user;
    double heading = presence.rows[layout.steps * Forecast.ROW + Forecast.HEADING];
    boolean underWay =
        !user.isWalker()
            && presence.rows[Forecast.ROW + Forecast.SPEED] >= 0
            && user.standingSeconds() < WAITING_SECONDS;
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; underWay && i < own.placed.size(); i++) {
      Footprints player = own.footprints.get(i);
      double distance = Math.hypot(presence.rows[0] - player.x[0], presence.rows[1] - player.y[0]);
      if (distance < least
          && player.cos[layout.steps] * Trig.cos(heading)
                  + player.sin[layout.steps] * Trig.sin(heading)
              > 0.7) {
        least = distance;
        nearest = i;
      }
    }
    presence.following = null;
    if (nearest >= 0) {
      Footprints player = own.footprints.get(nearest);
      Bearing now = Bearing.of(player, 0, forecast);
      // Any nearer, and its discs would catch on those of the stranger.
      double passing = 1.02 * (player.outline.cover().radius() + presence.cover.radius());
      Presence.Following rule =
          new Presence.Following(
              player.outline.cover().extent()
                  + presence.cover.extent()
                  + layout.margin[layout.steps]
                  + caution.clearance(),
              heldSteps * layout.dt,
              own.escape.brakingOf(own.placed.get(nearest)),
              user.hardestBraking(),
              mustComeIn(forecast, now, player)
                  ? Math.max(passing, 2 * Math.abs(now.offset()))
                  : passing);
      presence.following = rule;
      setPace(presence, rule, now, player.speed(0), forecast);
    }
  }

  /** Whether it is ahead in a lane that ends. To draw alongside would wedge them both. */
  private boolean mustComeIn(Forecast forecast, Bearing now, Footprints player) {
    RoadUser user = forecast.user;
    boolean crawls = player.speed(0) < CRAWLING_METRES * caution.metre();
    return now.isSameDirection()
        && Math.abs(now.offset()) < 2.2 * now.abreast()
        && now.station() < (crawls ? 0 : -player.outline.halfLength())
        && roadside.cutsInto(
            forecast, 5 * user.outline.halfLength() + LANE_END_SECONDS * user.speed());
  }

  private void setPace(
      Presence presence, Presence.Following rule, Bearing now, double first, Forecast forecast) {
    // One who is not yet behind it in its lane has no such pace, and nor have several players.
    boolean behind =
        now.station() < 0
            && now.isSameDirection()
            && Math.abs(now.offset()) < rule.passing()
            && own.placed.size() == 1;
    double station = now.station();
    double speed = first;
    for (int k = 1; k <= layout.steps; k++) {
      double theirs = presence.rows[k * Forecast.ROW + Forecast.SPEED];
      station += speed * layout.dt;
      double spare =
          forecast.stationAt(k)
              - station
              - rule.distance(speed, theirs)
              - SPARE_METRES * caution.metre();
      double lag = CLOSING_SECONDS + speed / rule.braking();
      double pace =
          Math.max(
              theirs - FALLING_BACK_METRES * caution.metre(),
              speed + (theirs - speed) * Math.min(1, CLOSING_SECONDS / lag) + spare / lag);
      // Whatever needs more than gentle braking is left to the gap.
      double slowing = Math.min(0, theirs - presence.rows[(k - 1) * Forecast.ROW + Forecast.SPEED]);
      pace =
          Math.max(
              pace,
              speed + (k > 1 ? slowing : 0) - GENTLE_BRAKING_METRES * caution.metre() * layout.dt);
      presence.pace[k] = behind ? Math.max(0, pace) : Double.POSITIVE_INFINITY;
      speed = Math.max(0, Math.min(pace, speed + caution.acceleration() * layout.dt));
    }
  }
}
