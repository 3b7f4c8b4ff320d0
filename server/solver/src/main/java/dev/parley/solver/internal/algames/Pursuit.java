package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Body;
import dev.parley.solver.internal.problem.Homotopy;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Layout;
import dev.parley.solver.internal.problem.Mover;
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
  private final Body[] drivers;

  private final boolean[] pending;

  Pursuit(Solution solution) {
    this.solution = solution;
    layout = solution.layout;
    drivers =
        Arrays.stream(layout.bodies)
            .filter(
                body ->
                    body.player.cost().route().isPresent()
                        && layout.movers[body.mover].bodies.length == 1)
            .toArray(Body[]::new);
    pending = new boolean[layout.bodies.length];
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
    for (Body body : drivers) {
      any |= chosen == null || chosen[body.index];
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
    for (Body body : drivers) {
      pending[body.index] =
          (chosen == null || chosen[body.index])
              && solution.riccati.solve(
                  solution.point, solution.multipliers, null, solution.solo, body.mover);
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
      for (Body body : drivers) {
        if (pending[body.index] && trial.cost[body.index] <= point.cost[body.index]) {
          pending[body.index] = false;
          Mover mover = layout.movers[body.mover];
          for (int at = 0; at < point.z.length; at += layout.stride) {
            System.arraycopy(
                trial.z, at + mover.stateAt, point.z, at + mover.stateAt, mover.stateSize);
            System.arraycopy(
                trial.z, at + mover.controlAt, point.z, at + mover.controlAt, mover.controlSize);
          }
        }
        waiting |= pending[body.index];
      }
    }
  }
}
