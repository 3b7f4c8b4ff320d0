package dev.parley.solver.internal.problem;

/** One step of a {@link Covariance}. */
abstract class CovarianceKernel {
  abstract void advance(double[] entries, double[] weights, double[] memo, int memoAt);
}
