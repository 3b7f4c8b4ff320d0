package dev.parley.solver.internal.dynamics;

/** The products of a {@link Jacobian}, for one sparsity. */
abstract class JacobianKernel {
  abstract void pushForward(double[] memo, int at, double[] z, int x, int u, int to);

  abstract void pullBack(double[] memo, int at, double[] v, int x, int u);

  abstract void pullBackColumns(double[] memo, int at, double[][] q, int width, int x, int u);

  abstract void pullBackRows(double[] memo, int at, double[][] q, int from, int to, int x, int u);
}
