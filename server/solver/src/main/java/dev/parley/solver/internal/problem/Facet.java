package dev.parley.solver.internal.problem;

/** The linearisation c + aᵀδz ≤ 0 of one constraint at one step, as a term fills it in. */
public final class Facet {
  /**
   * a, laid out as a trajectory. It is zero on entry, and may be set at the step and the one
   * before.
   */
  public double[] gradient = {};

  public double value;

  /** With how much force it pushes at the point, and its part of λ. */
  public double force;

  public double lambda;

  /** Whether the Newton matrix holds ρ aaᵀ for it. */
  public boolean stiff;

  /** What a unit multiplier adds to each of the term's rows of λ. */
  public double first;

  public double second;

  public void begin(double pushing, double multiplier, boolean inMatrix) {
    force = pushing;
    lambda = multiplier;
    stiff = inMatrix;
    first = 1;
    second = 0;
  }
}
