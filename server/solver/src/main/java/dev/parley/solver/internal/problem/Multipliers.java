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

  public final ViolationRecord violations;

  private final Problem problem;

  /** For each term, whether all its λ are known to be zero. Most are, in a large game. */
  private final boolean[] idle;

  public Multipliers(Problem problem) {
    this.problem = problem;
    idle = new boolean[problem.terms.length];
    violations = new ViolationRecord(problem);
    lambda = new double[problem.multiplierCount];
    unitPenalty = new double[problem.terms.length];
  }

  public double rho(Term term) {
    return level * unitPenalty[term.index];
  }

  public void reset(double level) {
    Arrays.fill(lambda, 0);
    Arrays.fill(idle, true);
    this.level = level;
  }

  /** The least level at which every λ/ρ is within this depth. */
  public double levelToHold(double depth) {
    double least = 0;
    for (Term term : problem.terms) {
      int end = idle[term.index] ? 0 : term.row(problem.layout.steps + 1);
      for (int row = term.row(0); row < end; row++) {
        least = Math.max(least, Math.abs(lambda[row]) / (unitPenalty[term.index] * depth));
      }
    }
    return least;
  }

  /** The least level at which Σ λ²/2ρ is within a cost, and each vector λ/ρ within a depth. */
  public double levelFor(double depth, double cost) {
    double least = 0;
    double energy = 0;
    for (Term term : problem.terms) {
      for (int k = term.first; !idle[term.index] && term.rows > 0 && k <= term.last; k++) {
        if (term.isSet(lambda, k)) {
          double size = term.magnitude(lambda, k);
          energy += 0.5 * size * size / unitPenalty[term.index];
          least = term.rows > 1 ? Math.max(least, size / (unitPenalty[term.index] * depth)) : least;
        }
      }
    }
    return cost > 0 ? Math.max(least, energy / cost) : least;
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
    for (Term term : problem.terms) {
      if (term.isActive(point) || !idle[term.index]) {
        System.arraycopy(
            point.force, term.row(0), lambda, term.row(0), (problem.layout.steps + 1) * term.rows);
        idle[term.index] = !term.isActive(point);
      }
    }
  }

  public boolean isIdle(Term term) {
    return idle[term.index];
  }

  /** The first step from k on at which a term has a λ, or else one past its last. */
  public int firstSet(Term term, int from) {
    int row = term.row(idle[term.index] ? term.last + 1 : from);
    int end = term.row(term.last + 1);
    while (row < end && lambda[row] == 0) {
      row++;
    }
    return row < end ? (row - term.offset) / term.rows : term.last + 1;
  }

  /** Is called after λ was written from outside. */
  public void markAllInUse() {
    Arrays.fill(idle, false);
  }

  public void clear(Term term, int k) {
    Arrays.fill(lambda, term.row(k), term.row(k + 1), 0);
  }

  /** Adds to a term's one or two multipliers at step k. */
  public void add(Term term, int k, double first, double second) {
    lambda[term.row(k)] += first;
    if (term.rows > 1) {
      lambda[term.row(k) + 1] += second;
    }
    idle[term.index] = false;
  }
}
