package dev.parley.solver.internal.negotiation;

import dev.parley.solver.internal.belief.Footprints;
import dev.parley.solver.internal.belief.Forecast;
import dev.parley.solver.internal.belief.Outline;
import dev.parley.solver.internal.belief.RoadUser;
import dev.parley.solver.internal.belief.Tracker;
import dev.parley.solver.internal.escape.EscapeSearch;
import dev.parley.solver.internal.fallback.PreviousPlan;
import dev.parley.solver.internal.manoeuvre.Steering;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.search.Search;
import dev.parley.solver.internal.terms.BuildCache;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The steered players' own problem: where their plans are rolled out, and their escape is found.
 */
final class OwnProblem {
  final Search search;
  final BuildCache cache;
  final Layout layout;
  final PreviousPlan previous;
  final EscapeSearch escape;

  /** What they mean to do: the last plan until there is a new one. */
  final double[] plan;

  /** That plan, for each that has a position. */
  final List<Footprints> footprints = new ArrayList<>();

  final List<Agent> placed;
  private final Tracker tracker;

  OwnProblem(Search search, BuildCache cache, Tracker tracker) {
    this.search = search;
    this.cache = cache;
    this.tracker = tracker;
    layout = search.variables.layout;
    previous = new PreviousPlan(layout);
    escape = new EscapeSearch(search.variables, tracker);
    plan = new double[layout.size()];
    placed =
        Arrays.stream(layout.agents).filter(agent -> agent.placed && !agent.isStranger()).toList();
    placed.forEach(
        agent -> footprints.add(new Footprints(Outline.of(agent.player), layout.steps + 1)));
  }

  void begin(double[] states, double steps) {
    Variables variables = search.variables;
    variables.multipliers.reset(1);
    Arrays.fill(variables.multipliers.unitPenalty, 1);
    for (Agent agent : layout.agents) {
      if (agent.isStranger()) {
        System.arraycopy(rowsOf(agent), 0, states, agent.stateAt, agent.stateSize);
      }
    }
    search.warmStart.discard(states);
    variables.copyToTrial();
    variables.trial.coast();
    previous.age(steps);
    if (previous.lasts()) {
      previous.shiftInto(variables.trial.z);
    }
    rollOut();
  }

  private double[] rowsOf(Agent stranger) {
    RoadUser user = tracker.get(stranger.player.id());
    return user.forecast(user.likeliest()).rows();
  }

  /** Takes the controls of one branch of a game's trajectory. */
  void take(CastGame cast, int branch, double[] z) {
    Iterate trial = search.variables.trial;
    trial.copyTrajectory(plan);
    for (Agent agent : layout.agents) {
      for (int k = 0; !agent.isStranger() && k < layout.steps; k++) {
        int from = k * cast.layout.stride + cast.agentOf(agent, branch).controlAt;
        for (int c = 0; c < agent.controlSize; c++) {
          trial.z[k * layout.stride + agent.controlAt + c] =
              Double.isFinite(z[from + c]) ? z[from + c] : agent.coast[c];
        }
      }
    }
    rollOut();
  }

  /** Takes the escape for the plan. */
  void takeEscape() {
    search.variables.trial.copyTrajectory(escape.z);
    rollOut();
  }

  /**
   * A plan of least violation may reverse to keep a margin, though the player cannot. Returns
   * whether the plan had to be changed.
   */
  boolean keepToSpeedLimits(double tolerance) {
    Iterate trial = search.variables.trial;
    trial.copyTrajectory(plan);
    boolean changed = false;
    for (Agent agent : placed) {
      Steering steering =
          agent.heading >= 0 && agent.builtIn != null ? Steering.of(agent, layout) : null;
      double speed = steering == null ? 0 : steering.speed(plan, 0);
      for (int k = 0; steering != null && k < layout.steps; k++) {
        int at = k * layout.stride + agent.controlAt + 1;
        double next = speed + trial.z[at] * layout.dt;
        if (Math.abs(steering.allowed(next) - next) > tolerance) {
          trial.z[at] = (steering.allowed(next) - speed) / layout.dt;
          trial.limit(agent, k);
          changed = true;
        }
        speed += trial.z[at] * layout.dt;
      }
    }
    rollOut();
    return changed;
  }

  private void rollOut() {
    Iterate trial = search.variables.trial;
    for (Agent agent : layout.agents) {
      for (int k = 0; agent.isStranger() && k < layout.steps; k++) {
        System.arraycopy(
            rowsOf(agent),
            k * Forecast.ROW + Forecast.YAW_RATE,
            trial.z,
            k * layout.stride + agent.controlAt,
            2);
      }
    }
    trial.rollOut();
    System.arraycopy(trial.z, 0, plan, 0, plan.length);
    for (int i = 0; i < placed.size(); i++) {
      footprints.get(i).read(layout, placed.get(i), plan);
    }
  }
}
