package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lays guesses along the players' routes. Coasting leaves a route at its first bend, and the
 * nearest minimum to that may be a loop; so each player takes steps on its own costs, seeing ever
 * more of its route.
 */
final class Pursuit {
  private static final int WINDOWS = 10;
  private static final int MOST_TRIALS = 4;

  private final Solution solution;
  private final Layout layout;

  /** Those with a route, and dynamics of their own. */
  private final Agent[] drivers;

  private final boolean[] pending;

  Pursuit(Solution solution) {
    this.solution = solution;
    layout = solution.layout;
    drivers =
        Arrays.stream(layout.agents)
            .filter(
                agent ->
                    agent.player.cost().route().isPresent()
                        && layout.subsystems[agent.subsystem].agents.length == 1)
            .toArray(Agent[]::new);
    pending = new boolean[layout.agents.length];
  }

  /**
   * Changes the trajectories of these players, which must be rollouts. The point must then be
   * linearised and evaluated again.
   *
   * @param chosen by player, or null for all
   * @return whether there was any such player
   */
  boolean run(boolean @Nullable [] chosen) {
    boolean any = false;
    for (Agent agent : drivers) {
      any |= chosen == null || chosen[agent.index];
    }
    Homotopy homotopy = solution.problem.homotopy;
    boolean averaged = homotopy.averaged;
    // The feedback recursion takes all players at once, and these steps are each one's own.
    homotopy.averaged |= solution.riccati.usesFeedback();
    for (int window = 1; any && window <= WINDOWS; window++) {
      homotopy.routeSight = (layout.steps * window + WINDOWS - 1) / WINDOWS;
      aim(chosen);
      step();
    }
    homotopy.routeSight = Integer.MAX_VALUE;
    homotopy.averaged = averaged;
    return any;
  }

  private void aim(boolean @Nullable [] chosen) {
    solution.lineariseWithGaps();
    solution.problem.evaluateOwnCosts(solution.point, solution.multipliers);
    solution.solo.claim();
    solution.solo.clear();
    solution.riccati.configureStep(0, 0, false);
    for (Agent agent : drivers) {
      pending[agent.index] =
          (chosen == null || chosen[agent.index])
              && solution.riccati.solve(
                  solution.point, solution.multipliers, null, solution.solo, agent.subsystem);
    }
  }

  /** Each takes the longest step that lowers its cost. */
  private void step() {
    Iterate point = solution.point;
    Iterate trial = solution.trial;
    boolean waiting = true;
    for (int trials = 0; waiting && trials < MOST_TRIALS; trials++) {
      solution.solo.rollOut(point, Math.scalb(1.0, -trials), trial);
      solution.problem.evaluateOwnCosts(trial, solution.multipliers);
      waiting = false;
      for (Agent agent : drivers) {
        if (pending[agent.index] && trial.cost[agent.index] <= point.cost[agent.index]) {
          pending[agent.index] = false;
          Subsystem subsystem = layout.subsystems[agent.subsystem];
          for (int at = 0; at < point.z.length; at += layout.stride) {
            System.arraycopy(
                trial.z,
                at + subsystem.stateAt,
                point.z,
                at + subsystem.stateAt,
                subsystem.stateSize);
            System.arraycopy(
                trial.z,
                at + subsystem.controlAt,
                point.z,
                at + subsystem.controlAt,
                subsystem.controlSize);
          }
        }
        waiting |= pending[agent.index];
      }
    }
  }
}
