package dev.parley.solver.internal.coldstart;

import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Subsystem;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Lays guesses along the players' routes. Coasting leaves a route at its first bend, and the
 * nearest minimum to that may be a loop; so each player takes steps on its own costs, seeing ever
 * more of its route.
 */
public final class RouteGuess {
  private static final int WINDOWS = 10;
  private static final int MOST_TRIALS = 4;

  private final Variables variables;
  private final Layout layout;
  private final SoloStep solo;
  private final View[] windows;

  /** Those with a route, and dynamics of their own. */
  private final Agent[] drivers;

  private final boolean[] pending;

  public RouteGuess(Workspace workspace) {
    variables = workspace.variables;
    solo = new SoloStep(workspace);
    layout = variables.layout;
    drivers =
        Arrays.stream(layout.agents)
            .filter(
                agent ->
                    agent.player.cost().route().isPresent()
                        && layout.subsystems[agent.subsystem].agents.length == 1)
            .toArray(Agent[]::new);
    pending = new boolean[layout.agents.length];
    // These steps are each player's own, which the averaged game allows whatever the dynamics.
    windows = new View[drivers.length == 0 ? 0 : WINDOWS];
    Arrays.setAll(
        windows,
        i ->
            variables.problem.averaged.withHorizons(
                layout.steps, (layout.steps * (i + 1) + WINDOWS - 1) / WINDOWS));
  }

  /**
   * Changes the trajectories of these players, which must be rollouts. The point must then be
   * linearised and evaluated again.
   *
   * @param chosen by player, or null for all
   * @return whether there was any such player
   */
  public boolean lay(boolean @Nullable [] chosen) {
    boolean any = false;
    for (Agent agent : drivers) {
      any |= chosen == null || chosen[agent.index];
    }
    for (int window = 0; any && window < WINDOWS; window++) {
      aim(windows[window], chosen);
      step(windows[window]);
    }
    return any;
  }

  private void aim(View view, boolean @Nullable [] chosen) {
    variables.lineariseWithDefects();
    variables.problem.evaluateOwnCosts(variables.point, variables.multipliers, view);

    solo.clear();
    for (Agent agent : drivers) {
      pending[agent.index] =
          (chosen == null || chosen[agent.index])
              && solo.solveSubsystem(view, agent.subsystem, true);
    }
  }

  /** Each takes the longest step that lowers its cost. */
  private void step(View view) {
    Iterate point = variables.point;
    Iterate trial = variables.trial;
    boolean waiting = true;
    for (int trials = 0; waiting && trials < MOST_TRIALS; trials++) {
      solo.rollOutAll(Math.scalb(1.0, -trials));
      variables.problem.evaluateOwnCosts(trial, variables.multipliers, view);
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
