package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Caution;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.belief.Way;
import dev.parley.solver.internal.problem.Guide;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.terms.Fence;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Where a steered player that gives way is to wait: short of a stretch that has no room for two,
 * and out of the paths of those who cross. The game alone would drive on as far as it can, and then
 * block the other.
 */
final class GivingWay {
  /** The room that two need to pass, besides their widths. */
  private static final double PASSING_METRES = 1.5;

  /**
   * Before a narrow stretch it waits this many of its own lengths back, to have room to pull out.
   */
  private static final double SETBACK_LENGTHS = 1;

  /** The pace is what stops it. The line is only for a model whose speed cannot be limited. */
  private static final double OVERRUN_METRES = 1;

  /** A shorter wait than this is a matter of timing, and is left to the game. */
  private static final double TIMING_SECONDS = 0.7;

  private static final double FIRMNESS = 10;
  private static final double PACE_FIRMNESS = 90;
  private static final double GENTLE_BRAKING_METRES = 2;

  private final Tracker tracker;
  private final RoadAhead road;
  private final Precedence precedence;
  private boolean waiting;

  // The place to wait at, and for how long, as found so far in this solve.
  private double hold;
  private double seconds;

  GivingWay(Tracker tracker) {
    this.tracker = tracker;
    road = new RoadAhead(tracker.outlook);
    precedence = new Precedence(tracker.outlook);
  }

  /** {@code point} begins at the player's step 0, and {@code player} is its last plan. */
  void fence(
      Guide guide, Iterate point, Footprints player, Set<String> against, Fence fence, Fence pace) {
    Outlook outlook = tracker.outlook;
    double range = RoadAhead.LOOKING_METRES * outlook.caution.metre();
    List<RoadUser> near = new ArrayList<>();
    boolean met = false;
    for (RoadUser user : tracker.users) {
      double dx = user.x - player.x[0];
      double dy = user.y - player.y[0];
      if (dx * dx + dy * dy < 2 * range * range && (!user.isWalker() || user.hasMoved())) {
        near.add(user);
        met |= user.hasMoved() && user.alignment(player.cos[0], player.sin[0]) < 0.7;
      }
    }
    precedence.beginSolve(player, against);
    hold = Double.POSITIVE_INFINITY;
    seconds = 0;
    if (met && guide.topSpeed(point) > 0) {
      road.lay(guide, point);
      waitForOncoming(near, player);
      waitForCrossing(near, player);
    }
    waiting = seconds > 0;
    fence.clear();
    road.line.moveTo(waiting ? hold + OVERRUN_METRES * outlook.caution.metre() : 0);
    for (int k = 1; k <= outlook.steps && k * outlook.dt <= seconds; k++) {
      fence.set(k, road.line.x, road.line.y, road.line.cos, road.line.sin, FIRMNESS);
    }
    slowDown(player.speed(0), pace);
  }

  /** With a line alone, a player that wants to go fast would weave to put off reaching it. */
  private void slowDown(double first, Fence pace) {
    Outlook outlook = tracker.outlook;
    pace.clear();
    double braking =
        Math.max(
            GENTLE_BRAKING_METRES * outlook.caution.metre(),
            0.5 * first * first / Math.max(hold, 0.1 * outlook.caution.metre()));
    double speed = first;
    double left = hold;
    for (int k = 1; k <= outlook.steps && k * outlook.dt <= seconds; k++) {
      // It must be able to stop, unless it will not be there before the way is free.
      double inTime = left / Math.max(outlook.dt, seconds - (k - 1) * outlook.dt);
      left -= speed * outlook.dt;
      double stopping = Math.sqrt(2 * braking * Math.max(0, left));
      speed =
          Math.max(
              speed - Math.max(braking, outlook.caution.acceleration()) * outlook.dt,
              Math.min(
                  speed + outlook.caution.acceleration() * outlook.dt, Math.max(inTime, stopping)));
      speed = Math.max(0, speed);
      pace.limitSpeed(k, speed, PACE_FIRMNESS);
    }
  }

  private double stopping(Footprints player) {
    double speed = player.speed(0);
    return speed * speed / ((waiting ? 2 : 1.2) * tracker.outlook.caution.braking());
  }

  private void waitAt(double station, Footprints player, double until) {
    hold = Math.min(hold, Math.max(stopping(player), station));
    seconds = Math.max(seconds, until);
  }

  private void waitForOncoming(List<RoadUser> near, Footprints player) {
    boolean surveyed = false;
    for (RoadUser user : near) {
      road.line.locate(user.x, user.y);
      double station = road.line.station;
      double offset = road.line.offset;
      if (user.hasMoved()
          && !user.isWalker()
          && station > 0
          && user.alignment(road.line.cos, road.line.sin) < -0.7) {
        if (!surveyed) {
          road.survey(near);
          surveyed = true;
        }
        if (offset < road.left[road.piece(station)] && offset > road.right[road.piece(station)]) {
          waitForOncoming(user, station, player);
        }
      }
    }
  }

  private void waitForOncoming(RoadUser other, double station, Footprints player) {
    Caution caution = tracker.outlook.caution;
    double half = player.outline.halfLength();
    double needed =
        2 * (player.outline.halfWidth() + other.outline.halfWidth())
            + PASSING_METRES * caution.metre();
    int first = 0;
    while (first < Way.PIECES && road.width(first) >= needed) {
      first++;
    }
    int last = first;
    // A gap that is too short to pull into is part of the stretch.
    for (int i = first; i < Way.PIECES && (i - last) * road.line.spacing() < 6 * half; i++) {
      last = road.width(i) < needed ? i : last;
    }
    double entry = (first + 0.5) * road.line.spacing();
    double exit = (last + 0.5) * road.line.spacing();
    // Its line may lead to the middle of the road well before that.
    double beside = Math.min(needed, road.roomBeside(0) - 0.1 * caution.metre());
    int aside = first;
    while (aside > 0 && aside < Way.PIECES && road.roomBeside(aside - 1) < beside) {
      aside--;
    }
    double setback =
        Math.min(entry - 2 * SETBACK_LENGTHS * half, (aside + 0.5) * road.line.spacing() - half)
            - half;
    if (first == Way.PIECES
        || station < entry - 2 * half
        || stopping(player) > entry - 1.5 * half) {
      return;
    }
    double away = station - other.outline.halfLength() - exit;
    double through = road.secondsFor(exit + 3 * half, player.speed(0));
    double room = 4 * half;
    double passing = other.speed() > caution.metre() ? room / other.speed() : 0;
    if (precedence.isTheirs(
        other,
        other.rightOfWay(other.likeliest()),
        away,
        entry - half,
        through + passing,
        player,
        waiting)) {
      other.dealings.noteAwaited();
      waitAt(setback, player, Precedence.secondsToPass(other, station - entry + half));
    }
  }

  /** It waits short of the first path that crosses its own, whichever of them it waits for. */
  private void waitForCrossing(List<RoadUser> near, Footprints player) {
    double first = Double.POSITIVE_INFINITY;
    double until = 0;
    for (RoadUser user : near) {
      for (int intent = RoadUser.NO_INTENT;
          user.hasMoved() && intent < user.intentCount();
          intent++) {
        Intersection place =
            user.isPlausible(intent)
                ? Intersection.of(road.line, player, user.forecast(intent), tracker.outlook)
                : null;
        if (place != null
            && place.touching() > stopping(player)
            && user.forecast(intent).halt() > place.away()) {
          first = Math.min(first, place.entry());
          double through =
              Math.min(
                  road.secondsFor(place.exit(), player.speed(0)), player.secondsTo(place.exit()));
          double passed =
              Precedence.secondsToPass(
                  user, place.away() + 2 * user.outline.halfLength() + player.outline.halfWidth());
          if ((user.isWalker()
                  ? (waiting || isHeldUp(player)) && user.speed() > 0
                  : precedence.isTheirs(
                      user,
                      user.rightOfWay(intent),
                      place.away(),
                      place.touching(),
                      through,
                      player,
                      waiting))
              && passed
                  > road.secondsFor(place.touching(), player.speed(0))
                      + (waiting ? 0 : TIMING_SECONDS)) {
            until = Math.max(until, passed);
          }
        }
      }
    }
    if (until > 0) {
      waitAt(first, player, until);
    }
  }

  /** Whether its last plan gets clearly less far than it could. That is how the game gives way. */
  private boolean isHeldUp(Footprints player) {
    int last = tracker.outlook.steps;
    road.line.locate(player.x[last], player.y[last]);
    return road.secondsFor(Math.max(0, road.line.station), player.speed(0))
        < player.time[last] - TIMING_SECONDS;
  }
}
