package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.search.Search;
import dev.parley.solver.internal.terms.BuildCache;
import dev.parley.solver.internal.terms.Cast;
import dev.parley.solver.internal.terms.Presence;
import dev.parley.solver.internal.terms.Terms;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The game that one set of roles makes, with its search. Each solve gives it new forecasts. */
public final class CastGame {
  public final Search search;
  final Roles roles;
  final Layout layout;
  final double[] start;

  /** The intent of each branch, as an index of the forked stranger's. */
  final int[] intents;

  private final Cast cast;

  CastGame(SteeredGame game, Roles roles, Manners manners, BuildCache cache) {
    this.roles = roles;
    int steps = game.whole.steps();
    Function<Roles.Part, Presence> present =
        part -> new Presence(part.id(), part.outline().cover(), part.followed(), steps);
    Map<String, Presence> players = new LinkedHashMap<>();
    roles.players().forEach(part -> players.put(part.id(), present.apply(part)));
    List<String> twins = game.twinsFor(roles);
    List<Presence> branched =
        twins.stream().map(twin -> present.apply(Objects.requireNonNull(roles.forked()))).toList();
    Game played = game.with(roles, twins);
    List<Player> steered =
        played.players().stream().filter(player -> player.stranger().isEmpty()).toList();
    cast =
        new Cast(
            players,
            roles.obstacles().stream().map(present).toList(),
            twins,
            branched,
            roles.commonSteps(),
            steered.stream()
                .map(player -> manners.fencesOf(twins.isEmpty() ? player.id() : twins.get(0)))
                .toList(),
            steered.stream()
                .map(player -> 0.5 * (Costs.effort(player) + Costs.haste(player)))
                .toList());
    search = new Search(Terms.of(played, cast, cache), played.solver());
    layout = search.variables.layout;
    start = new double[layout.stateSize];
    intents = new int[twins.size()];
  }

  /** The agent that stands for a steered player in a branch. Steered players lead both layouts. */
  Agent agentOf(Agent steered, int branch) {
    return layout.agents[steered.index + branch];
  }

  int branches() {
    return Math.max(1, intents.length);
  }

  /** Null unless the stranger is a player. */
  @Nullable Agent standIn(String id) {
    return Arrays.stream(layout.agents)
        .filter(agent -> agent.isStranger() && agent.player.id().equals(id))
        .findFirst()
        .orElse(null);
  }

  /** Takes the steered players' states from their own layout, and the strangers' forecasts. */
  void refresh(OwnProblem own, double[] states, Tracker tracker, int heldSteps) {

    double full = own.layout.margin[layout.steps];
    double lost = own.escape.marginLost(own.plan);
    layout.unpin();
    layout.limitMargin(
        lost > 0 ? Math.max(0, full - lost - 0.01 * tracker.outlook.caution.metre()) : full, 0);
    for (Agent agent : own.layout.agents) {
      for (int b = 0; !agent.isStranger() && b < branches(); b++) {
        Agent twin = agentOf(agent, b);
        System.arraycopy(states, agent.stateAt, start, twin.stateAt, agent.stateSize);
        System.arraycopy(states, agent.memoryAt, start, twin.memoryAt, agent.rates.counted.length);
        twin.rates.firstInterval = agent.rates.firstInterval;
      }
    }
    Presences presences = new Presences(own, tracker.outlook, heldSteps);
    for (Presence player : cast.players().values()) {
      RoadUser user = tracker.get(player.id);
      presences.fill(player, user.forecast(user.likeliest()));
      System.arraycopy(
          player.rows,
          0,
          start,
          Objects.requireNonNull(standIn(player.id)).stateAt,
          Forecast.YAW_RATE);
    }
    for (Presence obstacle : cast.obstacles()) {
      RoadUser user = tracker.get(obstacle.id);
      presences.fill(obstacle, user.forecast(user.likeliest()));
    }
    for (int b = 0; b < intents.length; b++) {
      RoadUser user = tracker.get(cast.branched().get(b).id);
      intents[b] = user.intentNamed(roles.forks().get(b).intent());
      presences.fill(cast.branched().get(b), user.forecast(intents[b]));
    }
  }

  /** Begins the search from the steered players' own trajectory, and the strangers' forecasts. */
  void beginWith(Layout own, double[] z) {
    double[] guess = new double[layout.size()];
    for (int k = 0; k < layout.steps; k++) {
      for (Agent agent : own.agents) {
        for (int b = 0; !agent.isStranger() && b < branches(); b++) {
          int to = k * layout.stride + agentOf(agent, b).controlAt;
          System.arraycopy(z, k * own.stride + agent.controlAt, guess, to, agent.controlSize);
        }
      }
      for (Presence player : cast.players().values()) {
        int to = k * layout.stride + Objects.requireNonNull(standIn(player.id)).controlAt;
        System.arraycopy(player.rows, k * Forecast.ROW + Forecast.YAW_RATE, guess, to, 2);
      }
    }
    search.beginWith(guess, start);
  }

  /**
   * Drops the headways, which jump where a player draws level. The margin from each stranger is at
   * most what these footprints keep from its forecast.
   */
  void makePlain(List<Footprints> steered, Tracker tracker) {
    for (Presence presence :
        Stream.concat(cast.players().values().stream(), cast.obstacles().stream()).toList()) {
      RoadUser user = tracker.get(presence.id);
      presence.following = null;
      for (Footprints player : steered) {
        double gap = Discs.leastGap(player, user.forecast(user.likeliest()), layout.steps);
        double most = Math.max(0, gap - 0.02 * tracker.outlook.caution.metre());
        for (int k = 0; k <= layout.steps; k++) {
          presence.margin[k] = Math.min(presence.margin[k], most);
          presence.lead[k] = Math.max(-most, Math.min(most, presence.lead[k]));
        }
      }
    }
  }

  /**
   * Holds the steered players' first controls, in every branch, to those of their own trajectory.
   */
  void pin(Layout own, double[] z, int steps) {
    // What is given cannot keep a margin. The escape has seen to those steps.
    layout.limitMargin(layout.margin[layout.steps], steps);
    Stream.of(cast.players().values(), cast.obstacles(), cast.branched())
        .flatMap(Collection::stream)
        .forEach(presence -> Arrays.fill(presence.margin, 0, steps + 1, 0));
    for (Agent agent : own.agents) {
      for (int b = 0; !agent.isStranger() && b < branches(); b++) {
        Agent twin = agentOf(agent, b);
        for (int k = 0; k < steps; k++) {
          for (int c = 0; c < agent.controlSize; c++) {
            double control = z[k * own.stride + agent.controlAt + c];
            layout.pin(k, twin.controlAt + c, control);
            search.variables.point.z[k * layout.stride + twin.controlAt + c] = control;
          }
        }
      }
    }
  }
}
