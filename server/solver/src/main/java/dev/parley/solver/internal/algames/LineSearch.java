package dev.parley.solver.internal.algames;

import dev.parley.solver.internal.problem.Iterate;

/** Searches along the joint policy. Each search moves the solution, and returns α, or 0. */
final class LineSearch {
  private static final int MAX_TRIALS = 24;
  private static final int MAX_REFINEMENTS = 3;
  private static final double LONGEST = 20;

  private static final double ROUNDING = 1e-13;

  /** A step must gain this share of what its slope promises. */
  private static final double ENOUGH = 0.1;

  /** A step that gains more than this share of it could have gone further. */
  private static final double TOO_SHORT = 0.85;

  // The paper's constants.
  private static final double BETA = 0.01;
  private static final double TAU = 0.5;
  private static final int MAX_RESIDUAL_TRIALS = 6;

  private final Solution solution;

  LineSearch(Solution solution) {
    this.solution = solution;
  }

  private double leastResidual = Double.POSITIVE_INFINITY;

  /** The merit has changed. */
  void forget() {
    leastResidual = Double.POSITIVE_INFINITY;
  }

  /**
   * For when ‖G‖₁ cannot fall, as at the edge of a constraint: Armijo's rule on the work that the
   * players' own gradients do along the step, by the trapezoid rule. With a potential, it is its
   * change.
   */
  double onWork(double slope) {
    double alpha = 1;
    for (int trials = 0;
        trials < MAX_TRIALS / 2 && !solution.problem.isGeneral();
        trials++, alpha *= TAU) {
      solution.tryStep(alpha);
      Iterate from = solution.point;
      Iterate to = solution.trial;
      double work = 0;
      for (int i = 0; i < from.z.length; i++) {
        work += 0.5 * (from.gradient[i] + to.gradient[i]) * (to.z[i] - from.z[i]);
      }
      if (work <= ENOUGH * alpha * slope && to.isFinite()) {
        solution.accept();
        return alpha;
      }
    }
    return 0;
  }

  /** Goldstein's rule on the augmented potential, whose derivative in α is {@code slope}. */
  double onPotential(double slope) {
    return onPotential(slope, solution.point.potential);
  }

  private double onPotential(double slope, double start) {
    double noise = ROUNDING * (Math.abs(start) + solution.point.costSize());
    double alpha = 1;
    double tooShort = 0;
    double tooLong = Double.POSITIVE_INFINITY;
    for (int trials = 0, refinements = 0; trials < MAX_TRIALS; trials++) {
      solution.tryStep(alpha);
      double change = solution.trial.potential - start;
      if (change <= ENOUGH * alpha * slope + noise && Double.isFinite(change)) {
        boolean longEnough = change >= TOO_SHORT * alpha * slope - noise || alpha >= LONGEST;
        if (longEnough || refinements++ >= MAX_REFINEMENTS) {
          solution.accept();
          return alpha;
        }
        tooShort = alpha;
      } else if (tooShort > 0 && refinements++ >= MAX_REFINEMENTS) {
        solution.tryStep(tooShort);
        solution.accept();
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
   * From a point with gaps, which is no rollout and so no fair measure. The whole step is taken if
   * the potential rises by no more than {@code tolerated}. Otherwise a step must beat both ways of
   * closing the gaps without it: by feedback alone, and by keeping the controls.
   */
  double acrossGaps(double slope, double tolerated) {
    if (tolerated > 0) {
      solution.tryStep(1);
      if (solution.trial.potential <= solution.point.potential + tolerated) {
        solution.accept();
        return 1;
      }
    }
    solution.tryControls();
    double kept = solution.trial.potential;
    solution.tryStep(0);
    boolean steer = solution.trial.potential < kept || Double.isNaN(kept);
    double alpha = onPotential(Math.min(slope, 0), steer ? solution.trial.potential : kept);
    if (alpha == 0) {
      if (steer) {
        solution.tryStep(0);
      } else {
        solution.tryControls();
      }
      solution.accept();
    }
    return alpha;
  }

  /** The paper's Algorithm 1: until ‖G(y + α δy)‖₁ &lt; (1 − αβ) ‖G(y)‖₁, α ← τα. */
  double onResidual() {
    solution.measure(solution.point);
    // Another kind of step may have raised it, and going back would make a cycle.
    leastResidual = Math.min(leastResidual, solution.point.residual);
    double alpha = 1;
    for (int trials = 0; trials < MAX_RESIDUAL_TRIALS; trials++, alpha *= TAU) {
      solution.tryStep(alpha);
      solution.trial.linearise();
      solution.measure(solution.trial);
      if (solution.trial.isFinite()
          && solution.trial.residual < (1 - alpha * BETA) * leastResidual) {
        solution.swap();
        return alpha;
      }
    }
    return 0;
  }
}
