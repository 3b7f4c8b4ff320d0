package dev.parley.solver.internal.method;

import dev.parley.solver.internal.newton.SearchDirection;
import dev.parley.solver.internal.newton.StepKind;
import dev.parley.solver.internal.newton.Workspace;
import dev.parley.solver.internal.problem.Iterate;
import dev.parley.solver.internal.problem.Variables;
import dev.parley.solver.internal.problem.View;

/** Line searches on what the players stand to gain. Each moves the point, and returns α, or 0. */
final class MeritSearch {
  private static final int MOST_TRIALS = 24;
  private static final int MOST_REFINEMENTS = 3;
  private static final double LONGEST = 20;
  private static final double ROUNDING = 1e-13;

  /** A step must gain this share of what its slope promises. */
  private static final double ENOUGH = 0.1;

  /** A step that gains more than this share of it could have gone further. */
  private static final double TOO_SHORT = 0.85;

  /** A lengthened step may pay this share of its gain for leaving the constraints that it met. */
  private static final double OVERSHOOT = 0.02;

  private final Workspace workspace;
  private final Variables variables;
  private final SearchDirection direction;

  MeritSearch(Workspace workspace, SearchDirection direction) {
    this.workspace = workspace;
    this.direction = direction;
    variables = workspace.variables;
  }

  /** Goldstein's rule on the augmented potential. */
  double goldstein(View view) {
    direction.refreshMerit(view);
    return goldstein(view, direction.slope(), variables.point.potential);
  }

  private double goldstein(View view, double slope, double start) {
    double noise = ROUNDING * (Math.abs(start) + variables.point.costSize());
    // A step that stops at a constraint goes no further, unless its curvature was in doubt.
    double longest =
        direction.meetsConstraints() && direction.regularisation.isExact() ? 1 : LONGEST;
    double alpha = 1;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    for (int trials = 0, refinements = 0; trials < MOST_TRIALS; trials++) {
      double change = direction.tryStep(view, alpha).potential - start;
      boolean overshoots =
          alpha > 1
              && direction.kind() == StepKind.CONSTRAINED
              && variables.trial.dualChange > OVERSHOOT * -change;
      if (change <= ENOUGH * alpha * slope + noise && Double.isFinite(change) && !overshoots) {
        boolean longEnough = change >= TOO_SHORT * alpha * slope - noise || alpha >= longest;
        if (longEnough || refinements++ >= MOST_REFINEMENTS) {
          workspace.acceptTrial();
          return alpha;
        }
        tooShort = alpha;
      } else if (tooShort > 0 && refinements++ >= MOST_REFINEMENTS) {
        direction.tryStep(view, tooShort);
        workspace.acceptTrial();
        return tooShort;
      } else {
        tooLong = alpha;
      }
      if (tooShort == 0) {
        alpha *= shrinkage(alpha * slope, change);
      } else {
        alpha = Double.isInfinite(tooLong) ? 3 * tooShort : Math.sqrt(tooShort * tooLong);
      }
    }
    return 0;
  }

  /** Where the parabola through a failed trial is lowest, as a share of that trial's step. */
  private static double shrinkage(double promised, double change) {
    double lowest = -0.5 * promised / (change - promised);
    return lowest > 0.25 ? Math.min(lowest, 0.5) : 0.25; // NaN too
  }

  /**
   * For when ‖G‖₁ cannot fall, as at the edge of a constraint: Armijo's rule on the work that the
   * players' own gradients do along the step, by the trapezoid rule.
   */
  double work(View view) {
    double alpha = 1;
    for (int trials = 0; trials < MOST_TRIALS / 2 && !view.isGeneral(); trials++, alpha /= 2) {
      Iterate from = variables.point;
      Iterate to = direction.tryStep(view, alpha);
      double work = 0;
      for (int i = 0; i < from.z.length; i++) {
        work += 0.5 * (from.gradient[i] + to.gradient[i]) * (to.z[i] - from.z[i]);
      }
      if (work <= ENOUGH * alpha * direction.slope() && to.isFinite()) {
        workspace.acceptTrial();
        return alpha;
      }
    }
    return 0;
  }

  /**
   * From a point with defects, which is no rollout and so no fair measure. The whole step is taken
   * if the potential rises by no more than {@code tolerated}. Otherwise a step must beat both ways
   * of closing the defects without it: by feedback alone, and by keeping the controls.
   */
  double acrossDefects(View view, double tolerated) {
    if (tolerated > 0
        && direction.tryStep(view, 1).potential <= variables.point.potential + tolerated) {
      workspace.acceptTrial();
      return 1;
    }
    direction.refreshMerit(view);
    double steered = direction.tryStep(view, 0).potential;
    variables.tryControls(view);
    double kept = variables.trial.potential;
    boolean steer = steered < kept || Double.isNaN(kept);
    double alpha = goldstein(view, Math.min(direction.slope(), 0), steer ? steered : kept);
    if (alpha == 0) {
      if (steer) {
        direction.tryStep(view, 0);
      } else {
        variables.tryControls(view);
      }
      workspace.acceptTrial();
    }
    return alpha;
  }
}
