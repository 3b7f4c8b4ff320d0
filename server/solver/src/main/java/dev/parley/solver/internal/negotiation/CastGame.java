package dev.parley.solver.internal.negotiation;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.belief.Caution;
import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outlook;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.expression.Trig;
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
  /** A player that can stop within this many metres can no longer steer away from anything. */
  private static final double STANDING_METRES = 0.5;

  /** One who has stood for longer is an obstacle to get round, and no longer one to follow. */
  private static final double WAITING_SECONDS = 5;

  /**
   * The margin from one who walks across grows at this share of a walker's speed, as its envelope
   * does.
   */
  private static final double BERTH = 0.4;

  private static final double BERTH_SECONDS = 2;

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
        part -> new Presence(part.id(), part.outline().cover(), steps);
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
                .map(player -> 0.5 * (SteeredGame.effort(player) + SteeredGame.haste(player)))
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
    List<Footprints> steered = own.footprints;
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
    for (Presence player : cast.players().values()) {
      RoadUser user = tracker.get(player.id);
      fill(player, user.forecast(user.likeliest()), steered, tracker.outlook);
      player.reluctance = 1 / user.courtesy();
      System.arraycopy(
          player.rows, 0, start, Objects.requireNonNull(standIn(player.id)).stateAt, 4);
    }
    for (Presence obstacle : cast.obstacles()) {
      RoadUser user = tracker.get(obstacle.id);
      fill(obstacle, user.forecast(user.likeliest()), steered, tracker.outlook);
      obstacle.following =
          following(user.forecast(user.likeliest()), own, heldSteps, tracker.outlook.caution);
    }
    for (int b = 0; b < intents.length; b++) {
      RoadUser user = tracker.get(cast.branched().get(b).id);
      intents[b] = user.intentNamed(roles.forks().get(b).intent());
      fill(cast.branched().get(b), user.forecast(intents[b]), steered, tracker.outlook);
      cast.branched().get(b).following =
          following(user.forecast(intents[b]), own, heldSteps, tracker.outlook.caution);
    }
  }

  /** Null unless it is under way, and a steered player is to drive behind it. */
  private Presence.@Nullable Following following(
      Forecast forecast, OwnProblem own, int heldSteps, Caution caution) {
    RoadUser user = forecast.user;
    boolean underWay =
        !user.isWalker()
            && forecast.rows()[Forecast.ROW + Forecast.SPEED] >= 0
            && user.standingSeconds() < WAITING_SECONDS;
    for (int i = 0; underWay && i < own.placed.size(); i++) {
      Footprints player = own.footprints.get(i);
      int last = layout.steps * Forecast.ROW + Forecast.HEADING;
      double heading = forecast.rows()[last];
      if (player.cos[layout.steps] * Trig.cos(heading)
              + player.sin[layout.steps] * Trig.sin(heading)
          > 0.7) {
        double touching = player.outline.cover().extent() + user.outline.cover().extent();
        return new Presence.Following(
            touching + own.layout.margin[layout.steps] + caution.clearance(),
            heldSteps * layout.dt,
            own.escape.brakingOf(own.placed.get(i)),
            user.hardestBraking(),
            player.outline.halfWidth() + user.outline.halfWidth() + caution.clearance());
      }
    }
    return null;
  }

  private void fill(
      Presence presence, Forecast forecast, List<Footprints> steered, Outlook outlook) {
    System.arraycopy(forecast.rows(), 0, presence.rows, 0, presence.rows.length);
    for (int k = 0; k <= layout.steps; k++) {
      presence.curvature[k] = forecast.way().curvatureAt(forecast.stationAt(k));
    }
    presence.version++;
    double margin = Double.POSITIVE_INFINITY;
    for (Footprints player : steered) {
      margin = Math.min(margin, marginAtRest(player, forecast, outlook.caution));
    }
    RoadUser user = forecast.user;
    boolean walksAcross =
        user.isWalker()
            && user.speed() > 0.3 * outlook.caution.walkingSpeed()
            && Math.abs(user.alignment(steered.get(0).cos[0], steered.get(0).sin[0])) < 0.7;
    for (int k = 0; k <= layout.steps; k++) {
      double berth =
          walksAcross
              ? BERTH
                  * outlook.caution.walkingSpeed()
                  * Math.min(BERTH_SECONDS, Math.max(0, (k - 1) * layout.dt))
              : 0;
      presence.margin[k] = Math.min(margin, layout.margin[k] + berth);
    }
  }

  /**
   * The margin is there for noise to use up. A player that has stopped cannot win it back, so it
   * need keep no more than it has.
   */
  private double marginAtRest(Footprints player, Forecast forecast, Caution caution) {
    double speed = player.speed(0);
    double stopping = speed * (0.5 * speed / caution.braking() + 0.5 * layout.dt);
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k <= layout.steps && stopping < STANDING_METRES * caution.metre(); k++) {
      least = Math.min(least, Discs.gap(player, 0, 0, forecast, k));
    }
    // One who would run into it where it stands is to be got away from.
    return least < -player.outline.halfWidth()
        ? Double.POSITIVE_INFINITY
        : Math.max(0, least - stopping - 0.01 * caution.metre());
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
