package dev.parley.solver.internal.dynamics;

/** The double integrator, for which a Runge-Kutta step is exact: p⁺ = p + h v + ½ h² a. */
public final class PointDynamics implements Dynamics {
  // The memo.
  private static final int H = 0;
  private static final int HALF_H_SQUARED = 1;
  private final double h;
  private final int dimensions;
  private final Sparsity sparsity;

  public PointDynamics(double h, int dimensions) {
    this.h = h;
    this.dimensions = dimensions;
    int[][] jacobian = Sparsity.identity(2 * dimensions, 3 * dimensions);
    for (int i = 0; i < dimensions; i++) {
      jacobian[i][dimensions + i] = H;
      jacobian[i][2 * dimensions + i] = HALF_H_SQUARED;
      jacobian[dimensions + i][2 * dimensions + i] = H;
    }
    sparsity = new Sparsity(jacobian, new int[0], new int[0]);
  }

  @Override
  public Sparsity sparsity() {
    return sparsity;
  }

  @Override
  public int memoSize() {
    return 2;
  }

  @Override
  public void rate(double[] z, int x, int u, double[] rate) {
    System.arraycopy(z, x + dimensions, rate, x, dimensions);
    System.arraycopy(z, u, rate, x + dimensions, dimensions);
  }

  @Override
  public void step(double[] z, int x, int u, double[] next, int to, double[] memo, int at) {
    for (int i = 0; i < dimensions; i++) {
      double velocity = z[x + dimensions + i];
      next[to + i] = z[x + i] + h * (velocity + 0.5 * h * z[u + i]);
      next[to + dimensions + i] = velocity + h * z[u + i];
    }
    memo[at + H] = h;
    memo[at + HALF_H_SQUARED] = 0.5 * h * h;
  }

  @Override
  public void curveAll(Curvatures all) {}
}
