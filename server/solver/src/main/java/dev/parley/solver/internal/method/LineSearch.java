package dev.parley.solver.internal.method;

import dev.parley.solver.internal.newton.SearchDirection;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;

/** The paper's Algorithm 1: until ‖G(y + α δy)‖₁ &lt; (1 − αβ) ‖G(y)‖₁, α ← τα. */
final class LineSearch {
  private static final double BETA = 0.01;
  private static final double TAU = 0.5;
  private static final int MOST_TRIALS = 6;

  private final Workspace workspace;
  private final Variables variables;
  private final SearchDirection direction;

  /** Another kind of step may have raised ‖G‖₁ since, and going back would make a cycle. */
  private double leastResidual = Double.POSITIVE_INFINITY;

  LineSearch(Workspace workspace, SearchDirection direction) {
    this.workspace = workspace;
    this.direction = direction;
    variables = workspace.variables;
  }

  /** Moves the point, and returns α, or 0. */
  double run(View view) {
    workspace.measure(variables.point);
    leastResidual = Math.min(leastResidual, variables.point.residual);
    double alpha = 1;
    for (int trials = 0; trials < MOST_TRIALS; trials++, alpha *= TAU) {
      Iterate trial = direction.tryStep(view, alpha);
      trial.linearise();
      workspace.measure(trial);
      if (trial.isFinite() && trial.residual < (1 - alpha * BETA) * leastResidual) {
        variables.swap();
        return alpha;
      }
    }
    return 0;
  }

  /** G is another function from now on. */
  void forget() {
    leastResidual = Double.POSITIVE_INFINITY;
  }
}
