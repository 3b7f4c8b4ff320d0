package dev.parley.solver.internal.method;

import dev.parley.solver.internal.newton.Regularisation;
import dev.parley.solver.internal.newton.SoloStep;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Agent;
import dev.parley.solver.internal.problem.Variables;

/** For when the joint step fails: each player in turn takes one Gauss-Newton step of its own. */
final class GaussSeidel {
  private static final int MOST_TRIALS = 16;

  private final Variables variables;
  private final SoloStep solo;

  GaussSeidel(Workspace workspace) {
    variables = workspace.variables;
    solo = new SoloStep(workspace);
  }

  /** Returns whether anyone gained. */
  boolean sweep() {
    boolean moved = false;
    for (Agent agent : variables.layout.agents) {
      moved |= solve(agent) && descend(agent);
    }
    return moved;
  }

  private boolean solve(Agent agent) {
    for (double damping = 0;
        damping < Regularisation.MOST_DAMPING;
        damping = Regularisation.moreDamping(damping)) {
      if (solo.solveGaussNewton(agent, damping)) {
        return true;
      }
    }
    return false;
  }

  private boolean descend(Agent agent) {
    double start = variables.point.merit(agent);
    double slope = solo.slope();
    double alpha = 1;
    for (int trials = 0; trials < MOST_TRIALS && slope < 0; trials++, alpha /= 2) {
      if (solo.takeIfBelow(agent, alpha, start + 0.1 * alpha * slope)) {
        return true;
      }
    }
    return false;
  }
}
