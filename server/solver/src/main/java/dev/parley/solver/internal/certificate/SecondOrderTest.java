package dev.parley.solver.internal.certificate;

import dev.parley.solver.internal.newton.Regularisation;
import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Tolerances;
import dev.parley.solver.internal.problem.Variables;

/**
 * A player is at a minimum when its own recursion, with exact curvature, has positive pivots and
 * expects no gain. A pivot that is not positive gives the way down.
 */
final class SecondOrderTest {
  private static final int MOST_TRIALS = 8;

  private final Variables variables;
  private final Tolerances tolerances;
  private final SoloStep solo;

  SecondOrderTest(Workspace workspace, Tolerances tolerances) {
    this.tolerances = tolerances;
    variables = workspace.variables;
    solo = new SoloStep(workspace);
  }

  /** Returns whether the player was at a saddle, and has been moved off it. */
  boolean leavesSaddle(Agent agent, double negligibleGain) {
    return !solve(agent, 0) && escape(agent, negligibleGain);
  }

  /** What the player that did not leave can still gain. */
  double expectedGain() {
    return solo.expectedGain();
  }

  private boolean solve(Agent agent, double damping) {
    return solo.solveExactly(agent, damping, 1 / tolerances.violation);
  }

  /**
   * Follows negative curvature either way, and returns whether that paid. When it did not, because
   * a constraint that just touches is in the way, leaves the recursion solved with least damping.
   */
  private boolean escape(Agent agent, double negligibleGain) {
    // The most damping that still fails gives the direction that curves down most.
    double failing = 0;
    double damping = 1.0 / 64;
    for (; !Regularisation.isHopeless(damping) && !solve(agent, damping); damping *= 2) {
      failing = damping;
    }
    solve(agent, failing);
    solo.aimDownhill(agent);
    solo.rollOut(agent, Variables.PROBE);
    double alpha = variables.alphaToMove(agent, tolerances.size(agent));
    double bar = variables.point.merit(agent) - 1e-3 * negligibleGain;
    for (int trials = 0; trials < MOST_TRIALS; trials++, alpha /= 2) {
      if (solo.takeIfBelow(agent, alpha, bar) || solo.takeIfBelow(agent, -alpha, bar)) {
        return true;
      }
    }
    solve(agent, damping);
    return false;
  }
}
