package dev.parley.solver.internal.newton;

import dev.parley.solver.internal.problem.Variables;

/** The strategies of the linear-quadratic feedback game about the point, as iLQGames needs them. */
public final class FeedbackStep {
  private final Variables variables;
  private final Riccati riccati;
  private final Policy policy;

  /** From now on, the workspace solves no other game of all the players. */
  public FeedbackStep(Workspace workspace) {
    variables = workspace.variables;
    riccati = workspace.riccati;
    policy = workspace.joint;
    riccati.useFeedback();
  }

  /** Returns whether there are such strategies. */
  public boolean solve(double curvature, double damping) {
    policy.regroup(variables.problem, variables.point);
    riccati.configureStep(variables.problem.exact, curvature, damping, false);
    return riccati.solve(variables.point, variables.multipliers, null, policy, 0);
  }

  /** Sets the point's residual and decrement from the strategies. */
  public void measure() {
    variables.point.residual = riccati.pivots.imbalance;
    variables.point.decrement = riccati.expectedGain();
  }

  /** Makes the trial their rollout. */
  public void rollOut(double alpha) {
    policy.rollOut(variables.point, alpha, variables.trial);
  }
}
