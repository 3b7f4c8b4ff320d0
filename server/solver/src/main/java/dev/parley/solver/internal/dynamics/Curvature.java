package dev.parley.solver.internal.dynamics;

/** The second derivatives of a step, for one costate. */
public interface Curvature {
  /** Is called before a backward sweep. μ_k begins at {@code costate[k · costateStride + x]}. */
  default void prepare(double[] z, int stride, double[] costate, int costateStride) {}

  /** Adds ∇²(μᵀf) at step k to q, whose rows and columns for this model begin at x and u. */
  void addCurvature(int k, double[] memo, int at, double[] mu, double[][] q, int x, int u);
}
