package dev.parley.solver.internal.problem;

import java.util.Arrays;

/**
 * By how much a trajectory violates each constraint at each step. A game that has no feasible plan
 * is relaxed by allowing these amounts.
 */
public final class ViolationRecord {
  private final Problem problem;

  /** Laid out as {@link Multipliers#lambda}. Those of an equality have its sign. */
  private final double[] amounts;

  private boolean recording;
  private boolean allowed;

  ViolationRecord(Problem problem) {
    this.problem = problem;
    amounts = new double[problem.multiplierCount];
  }

  /** Evaluates a rollout with no allowances, and notes its violations. */
  public void audit(Iterate point, Multipliers multipliers, View view) {
    Arrays.fill(amounts, 0);
    allowed = false;
    recording = true;
    problem.evaluate(point, multipliers, view);
    recording = false;
  }

  /** From now on, each constraint may be violated by all but {@code kept} of its last audit. */
  public void allow(double kept) {
    for (int row = 0; row < amounts.length; row++) {
      amounts[row] = Math.copySign(Math.max(0, Math.abs(amounts[row]) - kept), amounts[row]);
    }
    allowed = true;
  }

  public void forbid() {
    allowed = false;
  }

  public double allowance(int row) {
    return allowed ? amounts[row] : 0;
  }

  void note(int row, double amount) {
    if (recording) {
      amounts[row] = amount;
    }
  }

  /** A constraint's violation at step k, by the last audit. */
  public double of(Term term, int k) {
    return Math.abs(amounts[term.row(k)]);
  }

  /**
   * Whether each violation past the tolerance has been there since step 1, as the start's fault.
   */
  public boolean inherited(double tolerance) {
    for (Term term : problem.terms) {
      for (int k = 2; term.isConstraint() && k <= term.last; k++) {
        if (of(term, k) > tolerance && of(term, k - 1) == 0) {
          return false;
        }
      }
    }
    return true;
  }
}
