package dev.parley.solver;

import dev.parley.solver.game.Game;
import dev.parley.solver.game.Player;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.StrangerModel;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.escape.EscapeSearch;
import dev.parley.solver.internal.method.Termination;
import dev.parley.solver.internal.negotiation.Settlement;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.search.Search;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Makes a {@link Plan} of how a replan among strangers has ended. */
final class SettlementReader {
  private static final int[] UNICYCLE = {0, 1, 2, 3};

  private final Settlement end;
  private final Tracker tracker;
  private final Game game;

  /** The steered players' own problem, and their states at step 0. */
  private final Search own;

  private final double[] start;

  SettlementReader(Settlement end, Tracker tracker, Game game, Search own, double[] start) {
    this.end = end;
    this.tracker = tracker;
    this.game = game;
    this.own = own;
    this.start = start;
  }

  /**
   * {@code plan} is of the steered players' own problem. Its trajectory becomes what they are to
   * do.
   */
  void readInto(Plan plan) {
    Plan escape = new Plan(own);
    escape.readTrajectory(evaluated(end.escape.z), start);
    boolean precise = plan.readTrajectory(evaluated(end.plan()), start);
    plan.readOutcome(
        end.followsGame ? end.game : own,
        end.termination,
        end.followsGame ? PlanSource.SOLUTION : PlanSource.ESCAPE,
        precise,
        end.failure);
    Iterate solution = solution();
    plan.measure(
        end.followsGame ? solution.violation : own.variables.trial.violation, solution.residual);
    List<PlayerPlan> players = new ArrayList<>();
    for (Player player : game.players()) {
      players.add(
          player.stranger().isPresent()
              ? likeliest(tracker.get(player.id()))
              : plan.partOf(player.id()));
    }
    tracker.listed.forEach(user -> players.add(likeliest(user)));
    List<PlayerPlan> steered =
        game.players().stream()
            .filter(player -> player.stranger().isEmpty())
            .map(player -> escape.partOf(player.id()))
            .toList();
    EscapeSearch way = end.escape;
    plan.amongStrangers(
        players,
        new Escape(way.feasible, way.binding, List.copyOf(way.against), steered),
        end.followsGame && end.termination == Termination.EQUILIBRIUM ? branches() : List.of());
  }

  /** A relaxed answer is in the trial. */
  private Iterate solution() {
    return end.termination == Termination.EQUILIBRIUM
        ? end.game.variables.point
        : end.game.variables.trial;
  }

  private Iterate evaluated(double[] z) {
    Variables variables = own.variables;
    variables.trial.copyTrajectory(z);
    variables.multipliers.violations.audit(
        variables.trial, variables.multipliers, variables.problem.exact);
    return variables.trial;
  }

  private PlayerPlan likeliest(RoadUser user) {
    PlayerPlan part = partOf(user, () -> future(user));
    part.stranger =
        () ->
            new StrangerPlan(
                user,
                end.standIn(user) != null
                    ? StrangerRole.PLAYER
                    : end.isInGame(user) ? StrangerRole.OBSTACLE : StrangerRole.BYSTANDER);
    return part;
  }

  private double[] future(RoadUser user) {
    Agent standIn = end.followsGame ? end.standIn(user) : null;
    if (standIn == null) {
      return end.rowsOf(user);
    }
    Layout layout = end.game.variables.layout;
    double[] z = solution().z;
    double[] rows = end.rowsOf(user).clone();
    for (int k = 0; k < layout.steps; k++) {
      System.arraycopy(
          z, k * layout.stride + standIn.controlAt, rows, k * Forecast.ROW + Forecast.YAW_RATE, 2);
    }
    tracker.outlook.rollOut(rows);
    return rows;
  }

  private PlayerPlan partOf(RoadUser user, Supplier<double[]> unicycle) {
    Player player = user.player;
    if (player == null) {
      return new PlayerPlan(user.id, game.steps(), UNICYCLE, 2, unicycle);
    }
    return new PlayerPlan(
        user.id,
        game.steps(),
        IntStream.range(0, player.model().stateNames().size()).toArray(),
        player.model().controlNames().size(),
        () ->
            StrangerModel.follow(
                player, tracker.stateOf(user.id), user.age() == 0, unicycle.get(), game.dt()));
  }

  private List<Branch> branches() {
    if (end.probabilities.length == 0) {
      return List.of();
    }
    Layout layout = end.game.variables.layout;
    double[] z = solution().z.clone();
    Agent steered = own.variables.layout.agents[0];
    RoadUser forked = tracker.get(end.forked());
    List<Branch> branches = new ArrayList<>();
    for (int b = 0; b < end.probabilities.length; b++) {
      Agent twin = end.agentOf(steered, b);
      for (int at = twin.stateAt; at < z.length; at += layout.stride) {
        z[at] += layout.origin[0];
        z[at + 1] += layout.origin[1];
      }
      PlayerPlan part = new PlayerPlan(steered.player.id(), twin, layout, z);
      part.cost = solution().cost[twin.index] / end.weightOf(b);
      Forecast forecast = forked.forecast(end.intentOf(b));
      branches.add(
          new Branch(
              end.probabilities[b],
              Map.of(forked.id, forked.intentName(forecast.intent)),
              List.of(part, partOf(forked, forecast::rows)),
              end.commonSteps()));
    }
    branches.sort(Comparator.comparingDouble(branch -> -branch.probability()));
    return branches;
  }
}
