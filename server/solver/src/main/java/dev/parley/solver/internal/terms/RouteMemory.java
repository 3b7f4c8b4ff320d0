package dev.parley.solver.internal.terms;

import dev.parley.solver.game.Guess;
import dev.parley.solver.game.Route;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Each player's progress along its route. All of a planner's searches share it, through edits. */
public final class RouteMemory {
  private final Map<String, RouteProgress> byPlayer = new HashMap<>();

  RouteMemory() {}

  @SuppressWarnings("ReferenceEquality") // A player that an edit left alone is the same object.
  RouteProgress of(Agent agent, Route route, Layout layout) {
    RouteProgress old = byPlayer.get(agent.player.id());
    if (old != null && old.player == agent.player) {
      return old;
    }
    RouteProgress progress = new RouteProgress(agent, route, layout);
    if (old != null) {
      progress.inherit(old);
    }
    byPlayer.put(agent.player.id(), progress);
    return progress;
  }

  /** Forgets those who have left the game, or their routes. */
  void keepOnly(Layout layout) {
    Set<String> routed = new HashSet<>();
    for (Agent agent : layout.agents) {
      agent.player.cost().route().ifPresent(route -> routed.add(agent.player.id()));
    }
    byPlayer.keySet().retainAll(routed);
  }

  /** Moves everyone on to these states in the world, some seconds after the last. */
  public void follow(Layout layout, double[] states, double seconds) {
    for (Agent agent : layout.agents) {
      RouteProgress progress = byPlayer.get(agent.player.id());
      if (progress != null) {
        progress.follow(states, agent.stateAt, seconds);
      }
    }
  }

  public void forget() {
    byPlayer.values().forEach(RouteProgress::forget);
  }

  /** Takes a player's progress from a plan that was made elsewhere, if that has it. */
  public void recall(Agent agent, Guess.Part part) {
    RouteProgress progress = byPlayer.get(agent.player.id());
    if (progress != null && part.routeProgress().isPresent()) {
      double[] states = part.states();
      progress.recall(
          part.routeProgress().getAsDouble(), states.length == 0 ? states : agent.arranged(states));
    }
  }

  /** Takes a player's progress, and the stops that it has made, from one on the same route. */
  public void share(Agent agent, RouteMemory other, Agent original) {
    RouteProgress progress = byPlayer.get(agent.player.id());
    RouteProgress known = other.byPlayer.get(original.player.id());
    if (progress != null && known != null && Double.isFinite(known.distance())) {
      progress.recall(known.distance(), new double[0]);
      progress.rules.forget();
      progress.rules.inherit(known.rules, 0, 0);
    }
  }

  /** The distance along its route, or NaN if it has none. */
  public double progressOf(Agent agent) {
    RouteProgress progress = byPlayer.get(agent.player.id());
    return progress == null ? Double.NaN : progress.distance();
  }
}
