package dev.parley.solver.internal.problem;

import java.util.Arrays;

/** λ and ρ, which all players share. */
public final class Multipliers {
  /** Term by term, then step by step. */
  public final double[] lambda;

  /** Each term's ρ at level 1, in the units of the game. */
  public final double[] unitPenalty;

  /** The factor on every term's ρ, which the penalty schedule raises. */
  public double level = 1;

  public final Shortfalls shortfalls;

  public Multipliers(Problem problem) {
    shortfalls = new Shortfalls(problem);
    lambda = new double[problem.multiplierCount];
    unitPenalty = new double[problem.terms.length];
  }

  public double rho(Term term) {
    return level * unitPenalty[term.index];
  }

  public void reset(double level) {
    Arrays.fill(lambda, 0);
    this.level = level;
  }

  /** Lowers ρ to this level, and λ with it: when no plan is feasible, the two grow together. */
  public void soften(double highest) {
    if (level > highest) {
      for (int row = 0; row < lambda.length; row++) {
        lambda[row] *= highest / level;
      }
      level = highest;
    }
  }

  /** Dual ascent: λ ← max(0, λ + ρ c), or λ + ρ c for an equality. */
  public void ascend(Iterate point) {
    System.arraycopy(point.force, 0, lambda, 0, lambda.length);
  }
}
