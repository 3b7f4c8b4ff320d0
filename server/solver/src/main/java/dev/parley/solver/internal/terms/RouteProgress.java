package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Player;
import dev.parley.solver.game.Route;
import dev.parley.solver.internal.expression.Environment;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;

/**
 * How far along its route a player is at step 0. It goes on from where it was at the last solve, so
 * that it keeps to its own pass of a route that comes near itself.
 */
final class RouteProgress {
  /** At rest within this share of the scale, or of a shorter leg, a player is at the leg's end. */
  private static final double ARRIVED = 0.125;

  final Player player;
  final Itinerary itinerary;
  final RouteRules rules;
  final SpeedReference reference;

  private final Environment environment;
  private final PlanarState seen;
  private final RouteSearch search;
  private Leg leg;
  private double arc;

  /** Whether the place is a memory. If not, the next state is sought on the whole route. */
  private boolean remembered;

  /** Begins with the place of the state that the game gives. */
  RouteProgress(Agent agent, Route route, Layout layout) {
    player = agent.player;
    itinerary = new Itinerary(route, Math.max(player.length(), 2 * player.radius()), layout.dt);
    environment = layout.environment;
    rules = new RouteRules(agent, route, itinerary, layout);
    reference = new SpeedReference(itinerary, rules, layout.steps, layout.dt);
    seen = new PlanarState(agent, itinerary.origin);
    search = new RouteSearch(itinerary, seen);
    leg = itinerary.legs[0];
    follow(agent.arranged(player.state()), 0, 0);
    forget();
  }

  Leg leg() {
    return leg;
  }

  /** Along the leg. */
  double arc() {
    return arc;
  }

  /** Along the whole route. */
  double distance() {
    return itinerary.progress(leg, arc);
  }

  void forget() {
    remembered = false;
    rules.forget();
  }

  /** Moves on to the state in the world at {@code states[at]}, some seconds after the last. */
  void follow(double[] states, int at, double seconds) {
    double lastX = seen.x;
    double lastY = seen.y;
    double lastSpeed = seen.speed();
    boolean onward = speedAlong() > 0;
    seen.read(states, at);
    if (remembered) {
      double speed = seen.hasVelocity ? Math.max(lastSpeed, seen.speed()) : 0;
      double reach = itinerary.scale + 2 * seconds * Math.max(speed, itinerary.topSpeed);
      double travel = onward ? 0.5 * seconds * (lastSpeed + seen.speed()) : 0;
      goOn(travel, reach, Math.hypot(seen.x - lastX, seen.y - lastY) > reach, seconds);
    } else {
      search.anywhere();
      takeFound();
    }
    if (!itinerary.isLast(leg) && hasFinishedLeg()) {
      leg = itinerary.legs[leg.index() + 1];
      slideFrom(0);
    }
    remembered = Double.isFinite(arc);
    rules.startAt(distance(), seen.speed(), environment.clock);
    reference.startAt(leg, arc);
  }

  /**
   * Slides to the nearest point, and then looks for a clearly better one: as far ahead as the
   * player can have come, or after a jump, anywhere.
   */
  private void goOn(double travel, double reach, boolean jumped, double seconds) {
    double before = distance();
    slideFrom(arc + travel);
    // To cut a right angle skips twice the offset.
    double ahead = before + reach + 2 * offset();
    if (!reference.leavesLegWithin(seconds)) {
      ahead = itinerary.progress(leg, ahead - leg.start());
    }
    if (jumped ? search.improvesAnywhereOn(leg, arc) : search.improvesOn(leg, arc, before, ahead)) {
      takeFound();
    }
  }

  private void takeFound() {
    leg = search.leg;
    arc = search.arc;
  }

  private void slideFrom(double guess) {
    leg.curve().project(seen.x, seen.y, guess);
    arc = leg.curve().s;
  }

  private boolean hasFinishedLeg() {
    double left = leg.length() - arc;
    return left < -itinerary.scale
        || (left <= ARRIVED * Math.min(itinerary.scale, leg.length())
            && speedAlong() <= RouteSearch.AT_REST * itinerary.topSpeed);
  }

  private double speedAlong() {
    Curve curve = leg.curve();
    curve.moveTo(arc);
    return seen.vx * curve.first[0] + seen.vy * curve.first[1];
  }

  private double offset() {
    Curve curve = leg.curve();
    curve.moveTo(arc);
    return Math.hypot(seen.x - curve.value[0], seen.y - curve.value[1]);
  }

  /** Takes over from the same player before an edit, if the new route passes its place. */
  void inherit(RouteProgress old) {
    if (!old.remembered) {
      return;
    }
    double place = new RouteMatch(old.itinerary, itinerary).find(old.leg, old.arc, old.offset());
    if (!Double.isNaN(place)) {
      resumeAt(place);
      rules.inherit(old.rules, old.distance(), place);
      seen.x = old.seen.x + (old.itinerary.origin.x() - itinerary.origin.x());
      seen.y = old.seen.y + (old.itinerary.origin.y() - itinerary.origin.y());
      seen.vx = seen.hasVelocity ? old.seen.vx : 0;
      seen.vy = seen.hasVelocity ? old.seen.vy : 0;
    }
  }

  /**
   * Takes over from another planner.
   *
   * @param state the player's at that distance, or empty
   */
  void recall(double distance, double[] state) {
    resumeAt(distance);
    Curve curve = leg.curve();
    curve.moveTo(arc);
    if (state.length == 0) {
      seen.x = curve.value[0];
      seen.y = curve.value[1];
      return;
    }
    seen.read(state, 0);
    // The plan may be from before an edit that moved the route's beginning.
    double claimed = arc;
    slideFrom(arc);
    remembered = Math.abs(arc - claimed) <= itinerary.scale;
  }

  private void resumeAt(double distance) {
    leg = itinerary.legAt(distance);
    arc = distance - leg.start();
    remembered = true;
    reference.startAt(leg, arc);
  }
}
