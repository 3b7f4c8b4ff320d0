package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Player;
import dev.parley.solver.game.Route;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;

/** A route's stop lines and speed limits, as they stand for one solve. */
final class RouteRules {
  final StopDecision[] stops;
  final SpeedZones zones;

  RouteRules(Agent agent, Route route, Itinerary itinerary, Layout layout) {
    Player player = agent.player;
    Drivetrain drivetrain = Drivetrain.of(agent, itinerary.topSpeed, layout.horizon());
    stops =
        route.stopLines().stream()
            .map(
                line ->
                    new StopDecision(line, player, itinerary, drivetrain, layout.steps, layout.dt))
            .toArray(StopDecision[]::new);
    double front = Math.max(0.5 * player.length(), player.radius());
    zones = new SpeedZones(route.speedLimits(), drivetrain, front, layout.steps, layout.dt);
  }

  /** For a player at a distance along the route, at the time of step 0. */
  void startAt(double distance, double speed, double clock) {
    zones.startAt(distance, speed);
    for (StopDecision stop : stops) {
      stop.decide(distance, speed, clock);
    }
  }

  /** The most that the player should want at a distance, some seconds after step 0. */
  double desiredAt(double distance, double seconds) {
    double most = zones.desiredAt(distance);
    for (StopDecision stop : stops) {
      most = Math.min(most, stop.desiredAt(distance, seconds));
    }
    return most;
  }

  /** From there to where it is to wait, if anywhere. */
  double roomAt(double distance, double seconds) {
    double least = Double.POSITIVE_INFINITY;
    for (StopDecision stop : stops) {
      least = Math.min(least, stop.roomAt(distance, seconds));
    }
    return least;
  }

  void forget() {
    for (StopDecision stop : stops) {
      stop.forget();
    }
  }

  /** The two distances are those of one place, along the old route and along this. */
  void inherit(RouteRules old, double oldDistance, double distance) {
    for (StopDecision stop : stops) {
      for (StopDecision before : old.stops) {
        stop.inherit(before, oldDistance, distance);
      }
    }
  }
}
